package scorm

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"html"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/leash-des/leash/internal/store/address"
)

func fakeSite(t *testing.T) fstest.MapFS {
	page, err := os.ReadFile("../../public/launch.html")
	if err != nil {
		t.Fatal(err)
	}
	site := fstest.MapFS{}
	names := "index.html lesson.html lesson.css launch.html leash.d.ts THIRD-PARTY-NOTICES.txt assets/a.wasm assets/b.wasm assets/c.css"
	for name := range strings.FieldsSeq(names) {
		site[name] = &fstest.MapFile{Data: bytes.Repeat([]byte(name), 10_000)}
	}
	site[launch].Data = page
	site[List] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(names, " ", "\n"))}
	return site
}

func TestPackage(t *testing.T) {
	const title = `</title><script>"x" & {{exercise}} %s 語`
	lesson := Lesson{Text: "# \"><img src=x> {{title}}\ntitle " + title + "\nplant P {\n initial a\n}\n", Task: "ranks", Seed: 7}
	var out bytes.Buffer
	if err := Write(&out, lesson, fakeSite(t).ReadFile); err != nil {
		t.Fatal(err)
	}
	if out.Len() > 20_000 {
		t.Errorf("%d bytes cannot be compressed ones", out.Len())
	}
	packed, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}

	var m struct {
		Version  string `xml:"metadata>schemaversion"`
		Title    string `xml:"organizations>organization>item>title"`
		Resource struct {
			Type  string `xml:"http://www.adlnet.org/xsd/adlcp_rootv1p2 scormtype,attr"`
			Href  string `xml:"href,attr"`
			Files []struct {
				Href string `xml:"href,attr"`
			} `xml:"file"`
		} `xml:"resources>resource"`
	}
	data, _ := fs.ReadFile(packed, "imsmanifest.xml")
	if err := xml.Unmarshal(data, &m); err != nil || m.Version != "1.2" || m.Title != title || m.Resource.Type != "sco" {
		t.Fatalf("%v in\n%s", err, data)
	}
	var listed, held []string
	for i, f := range m.Resource.Files {
		listed = append(listed, f.Href)
		held = append(held, packed.File[i+1].Name)
	}
	want := strings.Fields("launch.html index.html THIRD-PARTY-NOTICES.txt assets/a.wasm assets/b.wasm assets/c.css")
	if !slices.Equal(listed, want) || !slices.Equal(held, want) || len(packed.File) != len(want)+1 {
		t.Errorf("the manifest lists %v, and the zip holds %v", listed, held)
	}

	page, _ := fs.ReadFile(packed, m.Resource.Href)
	part := func(pattern string) string {
		return html.UnescapeString(string(regexp.MustCompile(pattern).FindSubmatch(page)[1]))
	}
	if part(`<title>([^<]*)<`) != title || part(`"description" content="([^"<]*)"`) != `"><img src=x> {{title}}` {
		t.Errorf("the text is not kept as text in\n%s", page)
	}
	query, fragment, _ := strings.Cut(part(`data-exercise="([^"]*)"`), "#")
	target, err := address.Parse(fragment, 1)
	if err != nil || query != "index.html?embed=exercise&task=ranks" || target.Model.Text != lesson.Text || target.Model.Seed != 7 {
		t.Errorf("the exercise is %s, %+v, %v", query, target.Model, err)
	}
}

func TestAMissingFileIsNamed(t *testing.T) {
	site := fakeSite(t)
	delete(site, "assets/b.wasm")
	if err := Write(&bytes.Buffer{}, Lesson{}, site.ReadFile); err == nil || !strings.Contains(err.Error(), "assets/b.wasm") {
		t.Errorf("got %v", err)
	}
}
