package plant

import (
	"fmt"
	"runtime"
	"runtime/metrics"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

func goroutinesStarted() uint64 {
	sample := []metrics.Sample{{Name: "/sched/goroutines-created:goroutines"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// Only a plant with large batches is composed on two cores, so only such a one gives -race anything to find.
func TestComposingInGoroutinesNumbersStatesAsOneThreadWould(t *testing.T) {
	const switches = 15
	var text strings.Builder
	for i := range switches {
		fmt.Fprintf(&text, "plant S%[1]d {\ninitial off\noff -> on : flip%[1]d\non -> off : flip%[1]d\n}\n", i)
	}
	draft, _ := model.Read("", text.String())
	runtime.GC() // starts the collector's goroutines, which must not be counted
	before := goroutinesStarted()
	p, err := Compose(work.Meter{Context: t.Context(), MaxStates: 1 << 20}, machine.New(&draft.Model), Whole)
	if err != nil {
		t.Fatal(err)
	}
	if started := goroutinesStarted() - before; started < 10 {
		t.Errorf("composing started %d goroutines: this plant no longer tests them", started)
	}
	if p.States() != 1<<switches || len(p.To) != switches<<switches {
		t.Fatalf("%d states and %d edges", p.States(), len(p.To))
	}

	// A breadth-first search over sets of switches that are on.
	queue := []int{0}
	number := map[int]int32{0: 0}
	for x := 0; x < len(queue); x++ {
		for event := range switches {
			next := queue[x] ^ 1<<event
			if _, seen := number[next]; !seen {
				number[next] = int32(len(queue))
				queue = append(queue, next)
			}
			if edge := int(p.Start[x]) + event; p.Event[edge] != int32(event) || p.To[edge] != number[next] {
				t.Fatalf("state %d, event %d: got event %d to %d, want to %d", x, event, p.Event[edge], p.To[edge], number[next])
			}
		}
	}
}
