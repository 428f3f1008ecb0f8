package gloss

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// english says what each wording means. A word in capitals is another wording, and $1 the meaning of the first.
const english = `
GOAL: SENTENCE => $1
GOAL: SENTENCE . GOAL => ($1) & ($2)
SENTENCE: ORDER => $1
SENTENCE: at step NUMBER , ORDER => X[$1]($2)
SENTENCE: from step NUMBER , ORDER => X[$1]($2)
SENTENCE: start in PLACE => $1
SENTENCE: if CLAUSE at the start , ORDER => ($1) -> ($2)

ORDER: be in PLACE => $1
ORDER: do not BRACKETED => !$1
ORDER: after STEPS , ORDER => X[$1]($2)
ORDER: at some step WINDOW , ORDER => F$1($2)
ORDER: at every step WINDOW , ORDER => G$1($2)
ORDER: reach PLACE DEADLINE ONWARD => F$2(($1) & $3)
ORDER: reach PLACE DEADLINE , staying in PLACE until then ONWARD => ($3) U$2 (($1) & $4)
ORDER: reach PLACE DEADLINE , avoiding PLACE until then ONWARD => !($3) U$2 (($1) & $4)
ORDER: within STEPS , reach PLACE ONWARD => F[0:$1](($2) & $3)
ORDER: within STEPS , reach PLACE , staying in PLACE until then ONWARD => ($3) U[0:$1] (($2) & $4)
ORDER: within STEPS , reach PLACE , avoiding PLACE until then ONWARD => !($3) U[0:$1] (($2) & $4)
ORDER: reach VISITS , in any order => $1
ORDER: reach PLACE again and again => G F($1)
ORDER: again and again , ORDER => G F($1)
ORDER: always stay in PLACE => G($1)
ORDER: always avoid PLACE => G !($1)
ORDER: stay in PLACE at every step WINDOW => G$2($1)
ORDER: avoid PLACE at every step WINDOW => G$2 !($1)
ORDER: stay in PLACE until you reach PLACE , if you ever do => ($1) W ($2)
ORDER: avoid PLACE until you reach PLACE , if you ever do => !($1) W ($2)
ORDER: whenever CLAUSE , ORDER => G(($1) -> ($2))
ORDER: if CLAUSE then , ORDER => ($1) -> ($2)
ORDER: if you BRACKETED , also ORDER => $1 -> ($2)
ORDER: ITEM and ALL => $1 & $2
ORDER: either ITEM or ANY => $1 | $2
ORDER: do exactly one of ITEM and ITEM => ($1 & !$2) | (!$1 & $2)
ORDER: do an odd number of ODD => $1
ORDER: ITEM if and only if you ITEM => $1 <-> $2
ORDER: BRACKETED at every step before one WINDOW from which you BRACKETED , which must come => $1 U$2 $3
ORDER: BRACKETED at every step before one from which you BRACKETED , or else for ever => ($1 U $2) | G $1
ORDER: BRACKETED at every step up to and including one from which you BRACKETED , which must come => $1 U ($1 & $2)
ORDER: BRACKETED at every step up to and including one from which you BRACKETED , or else for ever => ($1 U ($1 & $2)) | G $1

ONWARD: => true
ONWARD: , and later PLACE ONWARD => F(($1) & $2)
ONWARD: , and strictly later PLACE ONWARD => X F(($1) & $2)
ONWARD: , and from there ORDER => ($1)
BRACKETED: ( ORDER ) => ($1)
ITEM: BRACKETED => $1
ITEM: reach NAME => (F $1)
ALL: ITEM => $1
ALL: ITEM and ALL => $1 & $2
ANY: ITEM => $1
ANY: ITEM or ANY => $1 | $2
ODD: ITEM => $1
ODD: ITEM and ODD => $1 xor $2
VISITS: SPOT and SPOT => F($1) & F($2)
VISITS: SPOT , VISITS => F($1) & $2

STEPS: NUMBER step => $1
STEPS: NUMBER steps => $1
WINDOW: =>
WINDOW: from STEPS on => [$1:]
WINDOW: from NUMBER to STEPS on => [$1:$2]
DEADLINE: =>
DEADLINE: within STEPS => [0:$1]
DEADLINE: at some step WINDOW => $1

PLACE: SPOT => $1
PLACE: TOGETHER together => $1
PLACE: EITHER => $1
SPOT: NAME => $1
SPOT: any state => true
SPOT: an unmarked state => !marked
SPOT: a state where FACT => $1
SPOT: ( PLACE ) => $1
TOGETHER: NAME and NAME => $1 & $2
TOGETHER: NAME , TOGETHER => $1 & $2
EITHER: NAME or NAME => $1 | $2
EITHER: NAME , EITHER => $1 | $2
NAME: WORD => $1
NAME: a marked state => marked

CLAUSE: FACT => $1
CLAUSE: it is false that FACT => !$1
CLAUSE: FACT and FACTS => $1 & $2
CLAUSE: FACT or CHOICES => $1 | $2
CLAUSE: FACT only if FACT => $1 -> $2
CLAUSE: FACT if and only if FACT => $1 <-> $2
CLAUSE: an odd number of these is true: PARITY => $1
FACT: WORD holds => $1
FACT: WORD does not hold => !$1
FACT: the state is marked => marked
FACT: the state is not marked => !marked
FACT: ( CLAUSE ) => ($1)
FACTS: FACT => $1
FACTS: FACT and FACTS => $1 & $2
CHOICES: FACT => $1
CHOICES: FACT or CHOICES => $1 | $2
PARITY: FACT => $1
PARITY: FACT and PARITY => $1 xor $2
`

type rule struct {
	words   []string
	meaning string
}

var grammar = func() map[string][]*rule {
	rules := map[string][]*rule{}
	for line := range strings.Lines(english) {
		if head, body, found := strings.Cut(line, ":"); found {
			words, meaning, _ := strings.Cut(body, "=>")
			rules[head] = append(rules[head], &rule{strings.Fields(words), strings.TrimSpace(meaning)})
		}
	}
	return rules
}()

var (
	token    = regexp.MustCompile(`[(),.]|[^(),. ]+`)
	variable = map[string]*regexp.Regexp{"NUMBER": regexp.MustCompile(`^\d+$`), "WORD": regexp.MustCompile(`^(p|q|r|true|false)$`)}
)

// A reading is the meanings of some wordings in a row, and where they end.
type reading struct {
	meanings []string
	end      int
}

type spot struct {
	symbol string
	at     int
}

type reader struct {
	tokens []string
	known  map[spot][]reading
	used   map[*rule]bool
}

// readings returns every formula that a text can be read as, and notes the rules that matched.
func readings(text string, used map[*rule]bool) (meanings []string) {
	r := reader{token.FindAllString(strings.ToLower(text), -1), map[spot][]reading{}, used}
	for _, found := range r.read("GOAL", 0) {
		if found.end == len(r.tokens) {
			meanings = append(meanings, found.meanings[0])
		}
	}
	return meanings
}

func (r *reader) read(symbol string, at int) (found []reading) {
	if grammar[symbol] == nil {
		switch pattern := variable[symbol]; {
		case at == len(r.tokens):
		case pattern != nil && pattern.MatchString(r.tokens[at]):
			return []reading{{r.tokens[at : at+1], at + 1}}
		case r.tokens[at] == symbol:
			return []reading{{nil, at + 1}}
		}
		return nil
	}
	if known, isKnown := r.known[spot{symbol, at}]; isKnown {
		return known
	}
	for _, rule := range grammar[symbol] {
		for _, match := range r.sequence(rule.words, at) {
			r.used[rule] = true
			meaning := rule.meaning
			for i, part := range match.meanings {
				meaning = strings.ReplaceAll(meaning, "$"+strconv.Itoa(i+1), part)
			}
			found = append(found, reading{[]string{meaning}, match.end})
		}
	}
	r.known[spot{symbol, at}] = found
	return found
}

func (r *reader) sequence(symbols []string, at int) []reading {
	matches := []reading{{end: at}}
	for _, symbol := range symbols {
		var longer []reading
		for _, match := range matches {
			for _, next := range r.read(symbol, match.end) {
				longer = append(longer, reading{slices.Concat(match.meanings, next.meanings), next.end})
			}
		}
		matches = longer
	}
	return matches
}
