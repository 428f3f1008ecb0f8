package codegen

import (
	"cmp"
	_ "embed"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/leash-des/leash/internal/normal"
)

//go:embed controller.h.txt
var cTemplate string

// C returns the controller as a C99 header. Its names start with a prefix that is made from name.
func (c *Controller) C(name string) string {
	prefix := cPrefix(name)
	lists, bytes := c.cLists(prefix)
	return c.fill(cTemplate,
		"sup_", prefix+"_",
		"SUP_", strings.ToUpper(prefix)+"_",
		"$title", cComment(c.Title),
		"$schedule", c.schedule(),
		"$constants\n", c.cConstants(strings.ToUpper(prefix)),
		"$names\n", c.cNames(),
		"$lists\n", lists,
		"$bytes", strconv.Itoa(bytes),
		"$indexType", cType(c.largestIndex()),
		"$stepType", cType(c.lastStep),
	)
}

// bitsFor returns the width of the smallest unsigned type that holds a value.
func bitsFor(value int) int {
	bits := 8
	for bits < 64 && value>>bits != 0 {
		bits *= 2
	}
	return bits
}

func cType(largest int) string { return fmt.Sprintf("uint%d_t", bitsFor(largest)) }

// largestIndex bounds all that is not a step: places in lists, ranks, keys and nodes.
func (c *Controller) largestIndex() int {
	// A type of 8 bits would be widened to a signed one in every sum.
	largest := max(math.MaxUint16, 2*len(c.events()))
	for _, l := range c.lists {
		largest = max(largest, len(l.values)+1)
	}
	return largest
}

// cLists returns each list with the function that reads it, and the bytes that they take.
func (c *Controller) cLists(prefix string) (text string, bytes int) {
	var b strings.Builder
	for _, l := range c.lists {
		name := prefix + "_" + l.name
		bits := bitsFor(l.largest())
		values := l.values
		if len(values) == 0 {
			values = []int{0}
		}
		bytes += len(values) * bits / 8
		fmt.Fprintf(&b, "/* %s */\nstatic const uint%d_t %s_list[%d] %s_flash = {\n", l.note, bits, name, len(values), prefix)
		writeNumbers(&b, values, ",")
		fmt.Fprintf(&b, "};\nstatic inline uint%[1]d_t %[2]s(%[3]s_index i) { return %[3]s_read%[1]d(&%[2]s_list[i]); }\n\n", bits, name, prefix)
	}
	return b.String(), bytes
}

// cConstants returns the lines of the enum of events.
func (c *Controller) cConstants(prefix string) string {
	var b strings.Builder
	for e, word := range cWords(c.events()) {
		note := cComment(c.events()[e])
		if kind := c.eventKind(e); kind != "" {
			note += ", " + kind
		}
		fmt.Fprintf(&b, "    %s_%s, /* %s */\n", prefix, word, note)
	}
	return b.String()
}

func (c *Controller) cNames() string {
	var b strings.Builder
	for _, name := range c.events() {
		b.WriteString("        " + cString(name) + ",\n")
	}
	return b.String()
}

// cWords returns a different word in capitals for each name. Where two would be
// the same, the later gets a number: go, Go and GO_2 give GO, GO_3 and GO_2.
func cWords(names []string) []string {
	words := make([]string, len(names))
	wanted := map[string]bool{}
	for i, name := range names {
		words[i] = cmp.Or(strings.ToUpper(identifier(name)), "EVENT_"+strconv.Itoa(i))
		wanted[words[i]] = true
	}
	// uses counts how often each word has been asked for. The header has one of its own.
	uses := map[string]int{"EVENTS": 1}
	for i, word := range words {
		uses[word]++
		if uses[word] == 1 {
			continue
		}
		for wanted[word+"_"+strconv.Itoa(uses[word])] {
			uses[word]++
		}
		words[i] = word + "_" + strconv.Itoa(uses[word])
	}
	return words
}

// identifier keeps the Latin letters and the digits of a name, less their accents.
// One underscore stands for whatever is between them, since C++ reserves two.
func identifier(name string) string {
	// A compiler need tell apart only the first 63 characters of a name.
	const longest = 40
	bare := strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return r
	}, normal.Decomposed(strings.ReplaceAll(name, "ß", "ss")))
	parts := strings.FieldsFunc(bare, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	word := strings.Join(parts, "_")
	return strings.TrimRight(word[:min(len(word), longest)], "_")
}

// takenPrefixes would give a name that the standard headers have, as pid gives pid_t and exit gives EXIT_SUCCESS.
var takenPrefixes = strings.Fields(`blkcnt blksize caddr char clock clockid daddr dev div double exit float fpos fsid gid id imaxdiv ino
	key ldiv lldiv locale long max_align mbstate mode nlink nullptr off pid pthread ptrdiff rand register seek sig sig_atomic sigset size ssize
	stack time timer uid wchar wint int uint intmax uintmax intptr uintptr int_fast uint_fast int_least uint_least`)

// cPrefix makes a prefix from a file's name.
func cPrefix(name string) string {
	prefix := identifier(name)
	switch {
	case prefix == "":
		return "sup"
	case unicode.IsDigit(rune(prefix[0])):
		return "sup_" + prefix
	case slices.Contains(takenPrefixes, strings.TrimRight(strings.ToLower(prefix), "0123456789")):
		return prefix + "_sup"
	}
	return prefix
}

// cString writes a string in ASCII. An octal escape has a fixed length, unlike a
// hexadecimal one, and a question mark is escaped since two start a trigraph.
func cString(text string) string {
	var b strings.Builder
	for _, char := range []byte(text) {
		switch {
		case char == '"' || char == '\\' || char == '?':
			b.WriteString(`\` + string(rune(char)))
		case char < ' ' || char > '~':
			fmt.Fprintf(&b, `\%03o`, char)
		default:
			b.WriteByte(char)
		}
	}
	return `"` + b.String() + `"`
}

// cComment quotes a text so that it cannot end a comment, start one, or hold a trigraph.
func cComment(text string) string {
	return strings.NewReplacer("*", `\x2a`, "?", `\?`).Replace(strconv.Quote(brief(text)))
}
