package thread_test

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/leash-des/leash/ui/internal/fake"
	"github.com/leash-des/leash/ui/internal/thread"
)

func TestAJobThatIsCancelledDuringADeathHearsNothing(t *testing.T) {
	host := &fake.Host{}
	client := thread.NewClient(host)
	var heard []int
	jobs := make([]thread.Job, 3)
	for i := range jobs {
		jobs[i].Done = func(json.RawMessage, error) {
			heard = append(heard, i)
			client.Cancel(&jobs[1])
		}
		client.Send(&jobs[i])
	}
	host.Thread().Die("no memory")
	if !slices.Equal(heard, []int{0, 2}) {
		t.Errorf("the jobs %v heard of the death", heard)
	}
}
