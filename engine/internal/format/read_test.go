package format

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/leash-des/leash/engine/internal/source"
)

const oven = `uncontrollable prêt
plant Oven {
  initial cold
  marked cold
  events clean
  cold -> heating : "heat-up"
  heating -> doré : prêt
  doré -> cold : open
}`

const press = `uncontrollable 10 0
plant PLANT {
  initial 0
  marked 0 2
  0 -> 1 : 11
  1 -> 2 : 10
  2 -> 0 : 13
  2 -> 2 : 0
}`

var fixtures = map[string]string{
	"oven.gen": oven, "oven-xml-style.gen": oven, "oven-wrapped.gen": oven,
	"lamp-nadzoru.xml": "plant Lamp {\ninitial dark\nmarked dark\ndark -> lit : on\n}",
	"lamp.xmd":         "uncontrollable fuse\nplant Lamp {\ninitial dark\nmarked dark\ndark -> lit : on\nlit -> dark : fuse\n}",
	"Oven.fsm":         oven, "oven.wmod": oven, "oven.xml": oven, "press.ads": press,
}

func TestFormatIsToldByContent(t *testing.T) {
	for name, want := range fixtures {
		for _, alias := range []string{name, "Oven", "Oven.txt", "Oven.leash", "Oven.gen", "Oven.fsm", "Oven.xml"} {
			file := mustOpen(t, alias, fixture(t, name))
			wantModel(t, file.model(), want)
			wantMessages(t, file.Warnings)
		}
	}
	for _, text := range []string{oven, "# from <Generator>\ngoal <>a", "title <Module>\n", "plnat A {\n", "", "goal F a"} {
		if got := Detect("model.txt", text); got != Leash {
			t.Errorf("%q is taken for %s", text, got)
		}
	}
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	encode := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			encoded, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			return encoded
		}
	}
	curl := func(text string) string {
		for strings.Contains(text, `"`) {
			text = strings.Replace(strings.Replace(text, `"`, "“", 1), `"`, "”", 1)
		}
		return text
	}
	for variant, change := range map[string]func(string) string{
		"UTF-8 with a mark":    encode(unicode.UTF8BOM),
		"UTF-16LE":             encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE":             encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-16LE with a mark": encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE with a mark": encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-32LE with a mark": encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"UTF-32BE":             encode(utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)),
		"Latin-1":              encode(charmap.ISO8859_1),
		"curly, Windows-1252":  func(text string) string { return encode(charmap.Windows1252)(curl(text)) },
		"curly quotes":         curl,
		"CRLF":                 replace("\n", "\r\n"),
		"CR":                   replace("\n", "\r"),
		"no final newline":     strings.TrimSpace,
		"Ctrl-Z":               func(text string) string { return text + "\x1a" },
		"blank lines":          func(text string) string { return "\n" + strings.ReplaceAll(text, "\n", " \n\n") },
		"tabs":                 replace(" ", "\t"),
		"spaces":               replace("\t", "    "),
		"no-break spaces":      replace(" ", "\u00a0", "\t", "\u00a0"),
		"zero-width spaces":    replace("e", "e\u200b", "1", "\u200b1"),
		"a terminal's colours": func(text string) string { return strings.Replace(text, "heat", "\x1b[01;31m\x1b[Kheat\x1b[m", 1) },
		"minus signs":          replace("heat-up", "heat−up"),
		"decomposed accents":   norm.NFD.String,
	} {
		for name, want := range fixtures {
			t.Run(variant+"/"+name, func(t *testing.T) {
				wantModel(t, mustOpen(t, name, change(fixture(t, name))).model(), want)
			})
		}
	}
}

func gen(body string) string { return "<Generator name=G>\n" + body + "\n</Generator>" }

func wmodText(events, components string) string {
	return `<Module><EventDeclList><EventDecl Kind="CONTROLLABLE" Name="a"/>` + events + "</EventDeclList>\n<ComponentList>\n" + components + "</ComponentList></Module>"
}

func component(kind, name, graph string) string {
	return `<SimpleComponent Kind="` + kind + `" Name="` + name + `"><Graph>` + graph + "</Graph></SimpleComponent>\n"
}

const (
	oneNode  = `<NodeList><SimpleNode Name="s" Initial="true"/></NodeList>`
	loop     = `<Edge Source="s" Target="s"><LabelBlock><SimpleIdentifier Name="a"/></LabelBlock>`
	adsStart = "State size\n2\nMarker States:\n"
)

func TestQuirks(t *testing.T) {
	for name, c := range map[string]struct {
		text, want string
		warnings   []string
	}{
		"a digit name is not an index": {
			text: gen(`<S> "2" "1" 3 "3" </S> <T> 1 a "1" 3 a "3" </T> <I> "2" </I> <M> 2 </M>`),
			want: "uncontrollable a\nplant G {\ninitial 2\nmarked 1\n2 -> 1 : a\n\"#3\" -> 3 : a\n}",
		},
		"flags": {
			text:     gen("<A> \"a\"+C+ b+C+ c 0x1 d +C+ d \"&lt;e\" +UC+ f%g +CF+ </A> <T/>\n<M> 1 </M> <I> 1 </I>"),
			want:     "uncontrollable \"b+C+\" d\nplant G {\ninitial 1\nevents a \"b+C+\" c d \"<e\" \"f%g\"\n}",
			warnings: []string{"2:17: unobservable events are taken as observable (c)", "+UC+ is a plug-in's flag", "forcible"},
		},
		"ranges, and states that are not listed": {
			text:     "7" + gen("<S> <Consecutive> 1 2 </Consecutive> s </S>\n<T> 1 a 3 s a 9 1 a s </T> <I> 1 </I>"),
			want:     "uncontrollable a\nplant G {\ninitial 1\nstates 2\n1 -> s : a\ns -> 9 : a\n}",
			warnings: []string{"1:2: no state is marked in G", "3:15: the state 9 is not listed"},
		},
		"plug-in sections": {
			text:     gen("<S> s <Invariant> c LT 9 </Invariant> </S>\n<T> s a s <Timing><Guard/></Timing> </T> <I> s </I> <M> s </M> <Clocks> c </Clocks>\n<RabinAcceptance> <R/> </RabinAcceptance>"),
			want:     "uncontrollable a\nplant G {\ninitial s\ns -> s : a\n}",
			warnings: []string{"2:7: clocks", "4:1: the acceptance condition <RabinAcceptance>"},
		},
		"two generators": {
			text: "<GeneratorVector>" + gen("<T/><I> 1 </I><M> 1 </M>") + "<Generator><T/><I> 2 </I><M> 2 </M></Generator></GeneratorVector>",
			want: "plant G {\ninitial 1\n}\nplant M {\ninitial 2\n}",
		},
		"fsm with spaces in names, conflicts and probabilities": {
			text:     "3\n\n(a, b)\t0\t3\ngo on\tend\tc\to\t0.5\ngo on\tend\tc\t0\nx\tend uo\n\nend 1 1\ngo on\tend\tuc\to",
			want:     "uncontrollable \"go on\"\nplant M {\ninitial \"(a, b)\"\nmarked end\n\"(a, b)\" -> end : \"go on\" x\nend -> end : \"go on\"\n}",
			warnings: []string{"lists only 2", "4:15: probabilities", "(x)", `9:1: event "go on" is uncontrollable here but controllable on line 4`},
		},
		"ads from Nadzoru": {
			text:     adsStart + "0 1\nVocal states:\n1 10\nTransitions:\n0 007 1\n0 7 1",
			want:     "plant M {\ninitial 0\n0 -> 1 : 7\n}",
			warnings: []string{"6:1: vocal outputs"},
		},
		"ads marked everywhere": {
			text: adsStart + "*\nTransitions:\n",
			want: "plant M {\ninitial 0\nstates 1\n}",
		},
		"stored supervisors and properties, even faulty ones": {
			text:     wmodText("", component("SPEC", "K", oneNode)+component("SUPERVISOR", "S", "")+component("PROPERTY", "P", oneNode)),
			want:     "spec K {\ninitial s\n}",
			warnings: []string{"3:1: no state is marked in K", "4:1: the stored supervisor S is left out", "5:1: the stored property P is left out"},
		},
		"a supervisor alone, marked nowhere": {
			text: wmodText(`<EventDecl Kind="PROPOSITION" Name="hot"/>`, component("SUPERVISOR", "S", `<LabelBlock><SimpleIdentifier Name=":accepting"/></LabelBlock>`+
				`<NodeList><SimpleNode Name="s" Initial="true"><EventList><SimpleIdentifier Name=":forbidden"/><SimpleIdentifier Name="hot"/></EventList></SimpleNode></NodeList>`)),
			want: "plant S {\ninitial s\nmarked none\nforbidden s\nlabel s : hot\n}",
		},
		"several targets and initial states": {
			text: gen("<T> 1 a 2 2 b 1 1 a 3 1 a 2 </T> <I> 1 3 1 </I> <M> 1 </M>"),
			want: "uncontrollable a b\nplant G {\ninitial 1 3\nmarked 1\n1 -> 2 3 : a\n2 -> 1 : b\n}",
		},
		"JFLAP, in its older shape": {
			text: `<structure><type>fa</type>&#13;
<transition><from>0</from><to>1</to><read/></transition>
<transition><from>0</from><to>1</to><read>a,b</read></transition><transition><from>0</from><to>0</to><read>a,b</read></transition>
<state id="0"><initial/></state><state id="1" name="end"><label>done</label><final/></state><note><text>a note</text></note></structure>`,
			want:     "uncontrollable lambda_M\nplant M {\ninitial q0\nmarked end\nq0 -> end : lambda_M\nq0 -> end q0 : \"a,b\"\n}",
			warnings: []string{"2:1: a transition that reads nothing", "2:1: unobservable events are taken as observable", `"a,b" is taken as one event`},
		},
		"Nadzoru, with a nameless event": {
			text: `<model type="FSA" id="Untitled"><data><state id="0" name="s" initial ="True" marked="True" x="None" y="None"/>
<event id="3" name="" controllable="False" observable="True"/><transition source="0" target="0" event="3"/></data></model>`,
			want:     "uncontrollable M_event_3\nplant M {\ninitial s\ns -> s : M_event_3\n}",
			warnings: []string{"2:1: this event has no name"},
		},
		"two states with one name": {
			text:     `<Automata><Automaton name="A" type="Specification"><States><State id="0" name="s" initial="true" accepting="true"/><State id="1" name="s" forbidden="true"/></States></Automaton></Automata>`,
			want:     "spec A {\ninitial s\nmarked s\nstates s_2\nforbidden s_2\n}",
			warnings: []string{"several states called s"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			file := mustOpen(t, "dir/M.txt", c.text)
			wantModel(t, file.model(), c.want)
			wantMessages(t, file.Warnings, c.warnings...)
		})
	}
}

// refusals pairs each bad file with the one error that it gets.
var refusals = [][2]string{
	{gen("<T> 1 a 2 </T>"), "1:1: G has no initial state"},
	{gen("<T/>"), "G has no states"},
	{gen("<A> start </A> <T> 1 strat 2 </T>"), "2:22: the event strat is not in the alphabet; did you mean start?"},
	{gen("<T> 1 a 2 </T> <I> 3 </I>"), "2:20: there is no state 3"},
	{gen("<T> 1 a </T>"), "2:9: expected a state, found </T>"},
	{gen("<T> 1 a s </T>"), "both by name and by number"},
	{gen("<S> 2 s </S>"), "2:7: the state s takes the number 2"},
	{gen("<S> s s </S>"), "2:7: the state s is listed twice"},
	{gen("<T/> loose <I> 1 </I>"), "2:6: expected a section"},
	{gen("<T/> <A> a </A>"), "2:6: <A> is out of place"},
	{gen("<A> a </A>"), "no <TransRel>"},
	{gen(`<A> "a "b" </A>`), "a quote stands inside"},
	{gen(`<A> "a </A>`), "2:5: this quote is not closed"},
	{"<Generator><T> 1 a 1 </T><I> 1 </I>\n", "1:36: expected </Generator>"},
	{"<cGenerator>" + gen("<T> 1 a 1 </T><I> 1 </I>"), "expected </cGenerator>"},
	{gen("<S><Consecutive> 1 4000000000 </Consecutive></S>"), "limit of 2000000 states"},
	{gen("<S><Consecutive> 1 99999999999999999999999 </Consecutive></S>"), "limit of 2000000 states"},
	{"4000000000\n\ns 1 0\n", "1:1: the file declares more than the limit of 2000000 states"},
	{"State size:\n4000000000\n", "2:1: the file declares more than the limit of 2000000 states"},
	{"1\n\ns 1 4000000000\na s c o\n", "3:1: this line announces 4000000000 transitions, but the file ends after 1"},
	{"1\n\ns 1 0\nt 1 0\n", "1:1: the header says that the number of states is 1, but the file lists 2"},
	{"1\n\ns 1 0\na s c o\n", "4:1: expected a state"},
	{"2\n\n0 1 2\na 1 c o\n\n1 0 0\n", "3:1: this line announces 2 transitions, but the next state comes after 1"},
	{"1\n\nidle 1 1\na idel c o\n", "4:3: the target idel is not among the file's states; did you mean idle?"},
	{"1\n\ns 1 1\na s u o\n", "4:5: expected c or uc"},
	{"0\n", "no states"},
	{adsStart + "2\nTransitions:\n", "4:1: there is no state 2"},
	{adsStart + "Transitions:\n0 1\n", "5:1: expected a transition"},
	{adsStart + "Transitions:\n0 a 1\n", "5:3: expected an event's number"},
	{adsStart + "0\n", "ends before"},
	{wmodText(`<EventDecl Kind="CONTROLLABLE" Name="b"><RangeList/></EventDecl>`, ""), "array"},
	{wmodText("", component("PLANT", "P", oneNode+"<EdgeList>"+strings.Replace(loop, `"a"`, `"b"`, 1)+"</Edge></EdgeList>")), "P uses b, which the module does not declare"},
	{wmodText("", ""), "holds no automaton"},
	{"<Module>\n<ComponentList>\n", "2:16: expected </ComponentList>, to close the section from line 2"},
	{"<Automata><A></B></Automata>", "1:14: expected </A>"},
	{"<Module/></B>", "1:10: </B> closes nothing"},
	{"<Module Name=\"a>\n<A Name=\"b\"/>", "1:14: this quote is not closed"},
	{"<Module Name>", "1:1: this tag is damaged"},
	{"<!DOCTYPE Module [<!ENTITY a 'b'>]><Module/>", "entities of its own"},
	{"<Automata>" + strings.Repeat("<a>", 100_000), "nested more than 200 deep"},
	{`<Automata><Automaton type="Plant"><States><State id="0" initial="ja"/></States></Automaton></Automata>`, "expected true or false, found ja"},
	{`<svg/>`, "this seems to be an SVG picture"},
	{`<recipe/>`, "this XML opens with <recipe>"},
	{"<Module>" + strings.Repeat("<?a>", 50_000), "1:13: this declaration is not closed"},
	{"<structure>\n<type>pda</type></structure>", "2:1: this JFLAP file holds a pushdown automaton"},
	{"<structure><type>turing</type></structure>", "holds a Turing machine"},
	{"<structure><type>mealy</type></structure>", "holds a Mealy machine"},
	{"<structure/>", "expected <type>fa</type>"},
	{`<structure><type>fa</type><state id="0"/></structure>`, "M has no initial state"},
	{`<structure><type>fa</type><state id="0"><initial/></state><transition><from>0</from><to>4</to><read>a</read></transition></structure>`, "there is no state 4"},
	{`<model type="TemplateDesign"/>`, "of the type TemplateDesign"},
	{`<model type="FSA"><data><state id="0" initial="True"/><transition source="0" target="0" event="1"/></data></model>`, "no event has the id 1"},
	{"height 2\nwidth 2\n..\n..", "3:1: expected a height and a width above 0, and then the line map"},
	{"height 2\nwidth 2\nmap\n..\n...", "5:1: the header says that the width is 2, but this row has 3 cells"},
	{"height 1\nwidth 2\nmap\n..\n..", "5:1: the header says that the height is 1, but this row is one more"},
	{"height 4000000000\nwidth 2\nmap\n..", "the file ends after 1 rows"},
	{"height 1\nwidth 2\nmap\n.é", "4:2: expected floor"},
	{"height 1\nwidth 2\nmap\n@T", "the map is all wall"},
}

func TestRefusals(t *testing.T) {
	for _, c := range refusals {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := open("M.txt", []byte(c[0]))
		runtime.ReadMemStats(&after)
		errs, ok := errors.AsType[source.Diagnostics](err)
		if !ok {
			t.Errorf("%.200q: got %v, want %q", c[0], err, c[1])
			continue
		}
		wantMessages(t, errs, c[1])
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 4<<20 {
			t.Errorf("%.200q took %d bytes to refuse", c[0], taken)
		}
	}
}

func TestAnEmptyFileIsCalledThat(t *testing.T) {
	for _, extension := range strings.Fields("gen fsm wmod xml ads jff XMD map") {
		if _, err := open("M."+extension, []byte(" \r\n")); err == nil || err.Error() != "1:1: the file is empty" {
			t.Errorf(".%s: got %v", extension, err)
		}
	}
}

func TestXMLSyntax(t *testing.T) {
	file := mustOpen(t, "M", `<?xml version="1.0"?><!DOCTYPE Module SYSTEM "m.dtd"><!-- <Automata> -->
<w:Module Name = 'caf&#233; &#xE9; &amp;#65; "a" > b
c'><b:Comment>50% &lt; <!-- no --><![CDATA[<all> &amp;]]> it's</b:Comment>
<w:ComponentList>`+component("PLANT", "“P”", oneNode)+`</w:ComponentList ></w:Module>`)
	wantModel(t, file.model(), "plant \"“P”\" {\ninitial s\n}")
	if file.Title != `café é &#65; "a" > b c` || file.Description != "50% < <all> &amp; it's" {
		t.Errorf("got the title %q and the description %q", file.Title, file.Description)
	}
}
