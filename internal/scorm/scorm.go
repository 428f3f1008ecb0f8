// Package scorm packs an exercise and the playground into a SCORM 1.2 package, which
// needs no other host. The page and the command line share it.
package scorm

import (
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/archive"
	"github.com/leash-des/leash/internal/store/address"
	"github.com/leash-des/leash/internal/store/wire"
	"github.com/leash-des/leash/internal/task"
)

// List is the file of the site that names its other files, one to a line.
const List = "files.txt"

const (
	// launch is the page that a course system opens. The site has it with blanks in it.
	launch = "launch.html"
	// playground is named in full, since Moodle has no page for a folder.
	playground = "index.html"

	// mostTitle is the standard's limit, in characters.
	mostTitle = 200
	// mostAddress is what Firefox takes, in bytes.
	mostAddress = 1 << 20
)

// A Lesson is an exercise on a scenario that suits it: see task.Pose.
type Lesson struct {
	Text, Task string
	Seed       uint64
	// Theme is as in address.Embed.
	Theme string
}

// Write writes a lesson's zip archive. read returns a file of the built site.
func Write(w io.Writer, lesson Lesson, read func(name string) ([]byte, error)) error {
	outline := engine.Inspect(lesson.Text)
	title := []rune(cmp.Or(outline.Title, "Leash exercise"))
	title = title[:min(len(title), mostTitle)]
	data, err := wire.EncodeLink(wire.Model{Text: lesson.Text, Seed: lesson.Seed})
	if err != nil || len(data) > mostAddress {
		return errors.New("the scenario's text is too long for a package, since it travels in an address")
	}
	exercise := playground + address.Embed{Mode: address.Exercise, Task: lesson.Task, Theme: lesson.Theme}.Query() + address.ForLink(data)

	files, err := gather(read)
	if err != nil {
		return err
	}
	// One pass fills all the blanks, so a title that looks like one stays as it is.
	page := strings.NewReplacer(
		"{{title}}", plain(string(title)),
		"{{question}}", plain(strings.Join(task.Question(outline.Description), " ")),
		"{{exercise}}", plain(exercise),
	).Replace(string(files[0].Data))
	if page == string(files[0].Data) {
		return fmt.Errorf("the playground's %s is not the one that it was built with", launch)
	}
	files[0].Data = []byte(page)

	described := manifest(crc32.ChecksumIEEE([]byte(exercise)), string(title), files)
	return archive.Zip(w, append([]engine.File{{Name: "imsmanifest.xml", Data: []byte(described)}}, files...))
}

// gather reads the launch page, and then all that an embed may load.
func gather(read func(name string) ([]byte, error)) ([]engine.File, error) {
	list, err := read(List)
	if err != nil {
		return nil, fmt.Errorf("cannot read the playground's %s: %w", List, err)
	}
	names := []string{launch}
	for name := range strings.FieldsSeq(string(list)) {
		// The course's pages and the types of leash.js are for other people's pages.
		isForOthers := path.Dir(name) == "." && slices.Contains([]string{".html", ".css", ".ts"}, path.Ext(name))
		if name == playground || !isForOthers {
			names = append(names, name)
		}
	}
	var files []engine.File
	for _, name := range names {
		data, err := read(name)
		if err != nil {
			return nil, fmt.Errorf("cannot read the playground's %s: %w", name, err)
		}
		files = append(files, engine.File{Name: name, Data: data})
	}
	return files, nil
}

// manifestForm has no mastery score. With one, a system may set the status to failed, for which Open edX gives 0.
const manifestForm = `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="leash-%08x" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>%[2]s</title>
      <item identifier="exercise" identifierref="playground">
        <title>%[2]s</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="playground" type="webcontent" adlcp:scormtype="sco" href="%s">
%s    </resource>
  </resources>
</manifest>
`

func manifest(id uint32, title string, files []engine.File) string {
	var listed strings.Builder
	for _, f := range files {
		fmt.Fprintf(&listed, "      <file href=\"%s\"/>\n", plain(f.Name))
	}
	return fmt.Sprintf(manifestForm, id, plain(title), launch, listed.String())
}

// plain writes text for HTML or XML, less the characters that XML cannot hold at all.
func plain(text string) string {
	return address.Escape(strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text))
}
