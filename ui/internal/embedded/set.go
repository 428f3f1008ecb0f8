package embedded

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
)

// withConstants rewrites a text's const lines as a list such as "N=3, M=2" says.
func withConstants(text, list string) (rewritten, problem string) {
	for item := range strings.SplitSeq(list, ",") {
		if strings.TrimSpace(item) == "" {
			continue
		}
		name, digits, _ := strings.Cut(item, "=")
		name = strings.TrimSpace(name)
		value, err := strconv.ParseInt(strings.TrimSpace(digits), 10, 64)
		if err != nil {
			return "", fmt.Sprintf("This embed sets “%.60s”: expected a name and a whole number, as in N=3.", item)
		}
		text = service.WithConstant(text, name, value)
		isSet := func(k engine.Constant) bool { return k.Name == name && k.Value == value }
		if !slices.ContainsFunc(engine.Inspect(text).Constants, isSet) {
			return "", fmt.Sprintf("This embed sets “%.60s”, but its scenario has no such const line.", name)
		}
	}
	return text, ""
}
