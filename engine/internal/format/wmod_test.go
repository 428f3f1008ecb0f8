package format

import (
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
)

// tree turns a prefix expression into XML: (== (. (R[] i) x) 0) is R[i].x == 0, and ({} a b) a set.
func tree(prefix string) string {
	words := strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ").Replace(prefix))
	var terms func() []string
	terms = func() (list []string) {
		for len(words) > 0 {
			word := words[0]
			words = words[1:]
			_, err := strconv.Atoi(word)
			switch {
			case word == ")":
				return list
			case word == "(" && len(words) > 0:
				op := words[0]
				words = words[1:]
				list = append(list, operationXML(op, terms()))
			case err == nil:
				list = append(list, `<IntConstant Value="`+word+`"/>`)
			default:
				list = append(list, identifier(word).xml)
			}
		}
		return list
	}
	return strings.Join(terms(), "")
}

func operationXML(op string, operands []string) string {
	tag, attribute := "BinaryExpression", " Operator="+quote(op)
	switch base, indexed := strings.CutSuffix(op, "[]"); {
	case op == ".":
		tag, attribute = "QualifiedIdentifier", ""
	case op == "{}":
		tag, attribute = "EnumSetExpression", ""
	case op == "max":
		tag, attribute = "FunctionCallExpression", ` FunctionName="max"`
	case indexed:
		tag, attribute = "IndexedIdentifier", " Name="+quote(base)
	case len(operands) == 1:
		tag = "UnaryExpression"
	}
	return "<" + tag + attribute + ">" + strings.Join(operands, "") + "</" + tag + ">"
}

func wrap(tag, content string) string { return "<" + tag + ">" + content + "</" + tag + ">" }

func variableXML(name, values, initial string, markings ...string) string {
	content := tree(name) + wrap("VariableRange", tree(values)) + wrap("VariableInitial", tree(initial))
	for _, marking := range markings {
		content += wrap("VariableMarking", tree(marking))
	}
	return wrap("VariableComponent", content) + "\n"
}

func edgeXML(from, to, events, guards, actions string) string {
	return fmt.Sprintf("<Edge Source=%q Target=%q>%s%s</Edge>\n", from, to, wrap("LabelBlock", tree(events)),
		wrap("GuardActionBlock", wrap("Guards", tree(guards))+wrap("Actions", tree(actions))))
}

// plantXML has a state for each letter of states. The first is initial, and all are marked.
func plantXML(name, states string, edges ...string) string {
	nodes := ""
	for i, state := range states {
		nodes += fmt.Sprintf(`<SimpleNode Name="%c" Initial="%t">%s</SimpleNode>`, state, i == 0, wrap("EventList", tree(wmodMarked)))
	}
	return `<SimpleComponent Kind="PLANT">` + tree(name) + wrap("Graph", wrap("NodeList", nodes)+wrap("EdgeList", strings.Join(edges, ""))) + "</SimpleComponent>\n"
}

// guarded is a plant of one state, in which the event a has a guard and actions.
func guarded(guards, actions string) string {
	return plantXML("P", "s", edgeXML("s", "s", "a", guards, actions))
}

func foreachXML(index, values string, parts ...string) string {
	return `<ForeachComponent Name="` + index + `">` + tree(values) + wrap("ComponentList", strings.Join(parts, "")) + "</ForeachComponent>\n"
}

func instanceXML(module, name string, bindings ...string) string {
	content := tree(name)
	for _, binding := range bindings {
		parameter, value, _ := strings.Cut(binding, " ")
		content += `<ParameterBinding Name="` + parameter + `">` + tree(value) + "</ParameterBinding>"
	}
	return `<Instance ModuleName="` + module + `">` + content + "</Instance>\n"
}

// moduleXML has the events a and b, the uncontrollable u, and constants such as "N 3, M (+ N 1)".
func moduleXML(constants string, parts ...string) string {
	aliases := ""
	for constant := range strings.SplitSeq(constants, ", ") {
		if name, value, ok := strings.Cut(constant, " "); ok {
			aliases += `<ConstantAlias Name="` + name + `">` + wrap("ConstantAliasExpression", tree(value)) + "</ConstantAlias>"
		}
	}
	events := `<EventDecl Kind="CONTROLLABLE" Name="b"/><EventDecl Kind="UNCONTROLLABLE" Name="u"/>`
	return strings.Replace(wmodText(events, strings.Join(parts, "")), "<Module>", "<Module>"+wrap("ConstantAliasList", aliases), 1)
}

var (
	counter = variableXML("n", "(.. 0 3)", "(== n 0)")
	light   = variableXML("light", "({} red green)", "(== light red)")
)

// translations pairs modules with their text, in which ; stands for a line end and layout is left out.
var translations = map[string]struct{ module, text string }{
	"numbers as conditions, and conditions as numbers": {
		moduleXML("", counter, guarded("n (! (> n 2))", "(+= n (== n 1))")),
		"var n : 0..3 = 0; plant P {; on a [n != 0 & !(n > 2)] / n := n + (n == 1 ? 1 : 0); }",
	},
	"a guard 0 keeps the event": {
		moduleXML("", plantXML("P", "s", edgeXML("s", "s", "a", "0", ""), edgeXML("s", "s", "b u", "1", ""))),
		"uncontrollable u; plant P {; events a; on b u; }",
	},
	"primes": {
		moduleXML("", counter, light, guarded("(& (== (' n) (- n 1)) (& (> n 0) (== green (' light))))", "(= n 2)")),
		"var n : 0..3 = 0; var light : red green = red; plant P {; on a [n > 0 & n - 1 == 2] / n := n - 1, light := green; }",
	},
	"enumerations share their literals": {
		moduleXML("", light, variableXML("lamp", "({} amber red)", "(!= lamp amber)"), plantXML("P", "s",
			edgeXML("s", "s", "a", "(| (== light amber) (!= light lamp))", "(= light lamp)"), edgeXML("s", "s", "b", "", "(= light amber)"))),
		"var light : red green = red; var lamp : amber red = red; plant P {; events b; on a [light != lamp] / light := lamp; }",
	},
	"true and false as literals": {
		moduleXML("", variableXML("open", "({} true false)", "(== open false)"), variableXML("known", "({} true false maybe)", "(== known true)"),
			guarded("(& (== open false) (!= known false))", "(= open true)")),
		`var open : bool = false; var known : is_true is_false maybe = is_true; plant P {; on a [!open & known != is_false] / open := true; }`,
	},
	"an automaton's state": {
		moduleXML("", guarded("(| (== Lamp t) (== s Lamp))", ""), plantXML("Lamp", "st", edgeXML("s", "t", "b", "", ""))),
		"plant P {; on a [Lamp.t | Lamp.s]; }; plant Lamp {; initial s; s -> t : b; }",
	},
	"markings": {
		moduleXML("", variableXML("n", "(.. 0 3)", "(! n)", ":accepting (== n 0)", ":forbidden (> n 2)", ":accepting (== n 1)", "low (< n 2)"), guarded("", "")),
		"var n : 0..3 = 0; marked n == 0 | n == 1; forbidden n > 2; define n_low = n < 2; plant P {; on a; }",
	},
	"a choice of targets under one guard": {
		moduleXML("", counter, plantXML("P", "st", edgeXML("s", "s", "a b", "n", ""), edgeXML("s", "t", "a b", "n", ""))),
		"var n : 0..3 = 0; plant P {; initial s; s -> s t : a b [n != 0]; }",
	},
	"loops and constants are kept": {
		moduleXML("N 2, last (- N 1)", foreachXML("i", "(.. 0 last)", foreachXML("j", "(.. (+ i 1) N) (!= j 5)", plantXML("(S:1[] i j)", "s", edgeXML("s", "s", "u", "", ""))))),
		"const N = 2; const last = N - 1; for i in 0..last {; for j in i + 1..N if j != 5 {; uncontrollable u; plant S_1_{i}_{j} {; on u; }; }; }",
	},
	"a loop over names is written out": {
		moduleXML("", foreachXML("e", "({} a b)", plantXML("(P[] e)", "s", edgeXML("s", "s", "e", "", "")))),
		"plant P_a {; on a; }; plant P_b {; on b; }",
	},
	"a negative index fixes only the constants that it needs": {
		moduleXML("N 1, K 5", foreachXML("i", "(.. (- N) 0)", variableXML("(x[] i)", "(.. 0 K)", "(== (x[] i) 0)")), guarded("(x[] -1)", "")),
		"# N = 1. For another value, convert the module again.; const K = 5; var xm1 : 0..K = 0; var x0 : 0..K = 0; plant P {; on a [xm1 != 0]; }",
	},
	"names that would be spelled alike": {
		moduleXML("", variableXML("x1", "(.. 0 1)", "x1"), variableXML("(x[] 1)", "(.. 0 1)", "(x[] 1)"), guarded("(== x1 (x[] 1))", "")),
		"var x1 : 0..1 = 1; var x1_2 : 0..1 = 1; plant P {; on a [x1 == x1_2]; }",
	},
	"an instance with an event for a parameter": {
		moduleXML("i 1", instanceXML("cart", "Cart", "start a", "LAST (* 2 i)")),
		"const i = 1; uncontrollable Cart_arrive; # Cart is an instance of the module cart.; var Cart_stop : 0..2 * i = 0; marked Cart_stop == 0; " +
			"plant Cart_Motor {; initial still; marked still; still -> moving : a; " +
			"moving -> still : Cart_arrive / Cart_stop := (Cart_stop + 1) % (2 * i + 1); at still : -48 64; at moving : 96 64; }",
	},
	"an index does not hide a constant": {
		moduleXML("i 1, k i", foreachXML("i", "(.. 1 2)", plantXML("(P[] i)", "s", edgeXML("s", "s", "a", "(< i k)", "")))),
		"const i = 1; const k = i; for i_2 in 1..2 {; plant P{i_2} {; on a [i_2 < k]; }; }",
	},
}

func TestTranslations(t *testing.T) {
	for name, c := range translations {
		t.Run(name, func(t *testing.T) {
			file, err := openWith("M", []byte(c.module), Options{Find: findFixture})
			if err != nil {
				t.Fatal(err)
			}
			var lines []string
			for line := range strings.Lines(file.Tree.String()) {
				if line = strings.TrimSpace(line); line != "" {
					lines = append(lines, line)
				}
			}
			if got := strings.Join(lines, "; "); got != c.text {
				t.Errorf("got  %s\nwant %s", got, c.text)
			}
			parse(t, file.Tree.String())
		})
	}
}

func TestModuleRefusals(t *testing.T) {
	doubling := "c0 1"
	for i := range 60 {
		doubling += fmt.Sprintf(", c%d (+ c%d c%d)", i+1, i, i)
	}
	others := map[string]string{
		"ping.wmod":   moduleXML("", instanceXML("pong", "Q")),
		"pong.wmod":   moduleXML("", instanceXML("ping", "P")),
		"bomb.wmod":   moduleXML(doubling, counter, guarded("c60", "")),
		"faulty.wmod": moduleXML("", guarded("m", "")),
		"old.wmod":    "<Automata/>",
	}
	find := func(from, path string) (string, string, error) {
		if text, ok := others[path]; ok {
			return path, text, nil
		}
		return findFixture(from, path)
	}
	wide := "(.. 1 1000)"
	for want, module := range map[string]string{
		"unknown name ligth: expected a variable, a constant, a named value or an automaton; did you mean light?": moduleXML("", light, guarded("ligth", "")),
		`unknown name "x[3]"`:                                        moduleXML("", foreachXML("i", "(.. 1 2)", variableXML("(x[] i)", "(.. 0 1)", "(x[] i)")), guarded("(x[] 3)", "")),
		"this use of a variable's next value":                        moduleXML("", counter, guarded("(> (' n) n)", "")),
		"the call of the function max cannot be read":                moduleXML("", counter, guarded("(max n 1)", "")),
		"found light, whose values are names":                        moduleXML("", light, guarded("(< light 1)", "")),
		"expected one of the named values of light":                  moduleXML("", light, guarded("", "(= light 1)")),
		"N is not a variable":                                        moduleXML("N 1", guarded("", "(= N 2)")),
		"expected an assignment":                                     moduleXML("", counter, guarded("", "(== n 2)")),
		"the variable n has several initial values":                  moduleXML("", variableXML("n", "(.. 0 1000000000)", "(> n 1)"), guarded("", "")),
		"no value of the variable n fits":                            moduleXML("", variableXML("n", "(.. 0 3)", "(> n 3)"), guarded("", "")),
		"expected a number that follows from the constants":          moduleXML("", counter, guarded("(x[] n)", "")),
		"the module has two components called P":                     moduleXML("", foreachXML("i", "(.. 1 2)", guarded("", ""))),
		"P uses z, which the module does not declare":                moduleXML("", counter, plantXML("P", "s", edgeXML("s", "s", "z", "", ""))),
		"holds no automaton":                                         moduleXML("", counter),
		"3:1: the module arm is missing: expected the file arm.wmod": moduleXML("", instanceXML("arm", "A")),
		`the module "../testdata/cart" is missing`:                   moduleXML("", instanceXML("../testdata/cart", "A")),
		"the module cart has no parameter SIZE":                      moduleXML("", instanceXML("cart", "A", "SIZE 1")),
		"within itself: ping, which has pong, which has ping":        moduleXML("", instanceXML("ping", "A")),
		`unknown name "A.m"`:                                         moduleXML("", instanceXML("faulty", "A")),
		"old.wmod is not a Supremica module":                         moduleXML("", instanceXML("old", "A")),
		"3:1: with its loops":                                        moduleXML("N 1000000000", foreachXML("i", "(.. 1 N)", plantXML("(P[] i)", "s"))),
		"passes the limit of 1500000 names":                          moduleXML("", foreachXML("i", wide, foreachXML("j", wide, instanceXML("cart", "(C[] i j)")))),
		"give its constants smaller values":                          moduleXML("N 1", instanceXML("bomb", "B", "c0 N")),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := openWith("M", []byte(module), Options{Find: find})
		runtime.ReadMemStats(&after)
		errs, _ := errors.AsType[source.Diagnostics](err)
		wantMessages(t, errs, want)
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 200<<20 {
			t.Errorf("%s: took %d MB", want, taken>>20)
		}
	}
}

func TestUnobservableEvents(t *testing.T) {
	hiding := func(parts ...string) string {
		return strings.Replace(moduleXML("", parts...), `Name="a"/>`, `Name="a" Observable="false"/>`, 1)
	}
	for _, text := range []string{
		"1\n\ns 1 1\na s c uo",
		gen("<A> a +Co+ </A> <T> s a s </T> <I> s </I> <M> s </M>"),
		hiding(guarded("", "")),
		hiding(counter, guarded("n", "")),
		`<Automata><Automaton type="Plant"><Events><Event id="a" observable="false"/></Events><States><State id="s" initial="true" accepting="true"/></States></Automaton></Automata>`,
		`<model type="FSA"><state id="s" initial="True" marked="True"/><event id="0" name="a" controllable="True" observable="False"/></model>`,
	} {
		for keep, warning := range map[bool]string{false: "taken as observable (a)", true: "calls unobservable events controllable (a)"} {
			file, err := openWith("M", []byte(text), Options{KeepUnobservable: keep})
			if err != nil {
				t.Fatal(err)
			}
			wantMessages(t, file.Warnings, warning)
			m := file.model()
			if file.Tree != nil {
				m = parse(t, file.Tree.String())
			}
			if m.Unobservable["a"] != keep || m.Uncontrollable["a"] != keep {
				t.Errorf("with keep %t, got\n%v", keep, m)
			}
		}
	}
}

// FuzzTerms changes expressions as trees, which changing the bytes of XML seldom does.
// What is translated must be text that is free of errors of syntax and of type.
func FuzzTerms(f *testing.F) {
	f.Add("(.. 0 N)", "(== (v[] i) 0)", "(& (< (v[] i) N) (== light red))", "(+= (v[] i) 1)", "(.. 1 N)", "(+ i 1)")
	f.Add("({} red amber)", "(!= (v[] i) red)", "(== (' n) (. (C[] i) stop))", "(= (v[] i) light)", "({} a b)", "N")
	f.Add("({} true false)", "(v[] i)", "(| (== Lamp t) (! (v[] i)))", "(= n (== Lamp light))", "(.. -1 0)", "(/ 4 N)")
	f.Fuzz(func(t *testing.T, values, initial, guard, action, loop, binding string) {
		if len(values+initial+guard+action+loop+binding) > 500 {
			return
		}
		text := moduleXML("N 2", counter, light, plantXML("Lamp", "st"), foreachXML("i", loop,
			variableXML("(v[] i)", values, initial), instanceXML("cart", "(C[] i)", "LAST "+binding),
			plantXML("(P[] i)", "s", edgeXML("s", "s", "u", guard, action))))
		file, err := openWith("M", []byte(text), Options{Find: findFixture})
		if err != nil {
			return
		}
		draft, errs := model.Read("", file.Tree.String())
		_, more := draft.Resolve()
		for _, d := range append(errs, more...) {
			if strings.Contains(d.Message, "expected") && !strings.Contains(d.Message, "range") && d.Limit == "" {
				t.Errorf("%s\n%s", d.Message, file.Tree)
			}
		}
	})
}
