package files

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/filename"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// The export dialog makes a file as soon as it is chosen, and shows it. Copy and Download then hand it over.

// mostPreviewed is how many bytes of a file are shown. A browser is slow to lay out more.
const mostPreviewed = 40_000

// A making is what has come of one choice in the dialog.
type making struct {
	busy    bool
	request session.Request
	// wanted is set if Download was pressed before the file was ready.
	wanted bool

	file *service.Export
	// preview is the start of the file. It is "" for an archive.
	preview   string
	previewed bool
	// outcome says what was last done with the file, and warnings say what it lacks.
	outcome          string
	warnings, errors []engine.Diagnostic
}

func (x *exporter) forget() {
	x.request.Cancel()
	x.making = making{}
}

// prepare starts to make the file that is chosen.
func (x *exporter) prepare() {
	x.forget()
	switch {
	case x.subject.what == exportPicture:
		text, err := x.pictures[x.picture].TikZ()
		x.arrive(service.Export{Extension: "tex", Data: []byte(text)}, err)
	case x.subject.what == service.ExportModel && x.format == "leash":
		// Text is saved as it is, errors and all.
		x.arrive(service.Export{Extension: x.format, Data: []byte(x.session.Text)}, nil)
	default:
		x.busy = true
		args := service.ExportArgs{What: x.subject.what, Format: x.format, Prefix: x.stem()}
		x.request = session.Ask(x.session, service.OpExport, args, x.arrive)
	}
}

func (x *exporter) arrive(file service.Export, err error) {
	x.busy = false
	if failure, ok := errors.AsType[*service.Failure](err); ok && len(failure.Diagnostics) > 0 {
		x.errors = failure.Diagnostics
		return
	}
	if err != nil {
		x.errors = []engine.Diagnostic{{Message: err.Error()}}
		return
	}
	x.file = &file
	x.warnings = file.Warnings
	if file.Extension != "zip" {
		x.preview = strings.ToValidUTF8(string(file.Data[:min(len(file.Data), mostPreviewed)]), "")
		x.previewed = false
	}
	if len(file.Data) > mostPreviewed && x.preview != "" {
		x.preview += "\n… The preview ends here. Copy and Download give it all."
	}
	if x.wanted {
		x.download()
	}
}

// showPreview fills the field only when the file changes, which leaves its scrolling and selection alone.
func (x *exporter) showPreview(field js.Value) {
	if !x.previewed {
		field.Set("value", x.preview)
		field.Call("setSelectionRange", 0, 0)
		field.Call("scrollTo", 0, 0)
		x.previewed = true
	}
}

func (x *exporter) placeholder() string {
	if x.file != nil && x.file.Extension == "zip" {
		return "An archive has no preview."
	}
	return ""
}

// stem is the file's name, less its extension.
func (x *exporter) stem() string {
	switch x.subject.what {
	case service.ExportController:
		// Python cannot import a module with a hyphen in its name.
		return strings.ReplaceAll(filename.Stem(cmp.Or(strings.TrimSpace(x.name), "sup")), "-", "_")
	case exportPicture:
		return filename.Slug(x.session.Outline.Title) + "-" + filename.Slug(x.pictures[x.picture].Name)
	}
	return filename.Slug(x.session.Outline.Title) + x.subject.suffix
}

func (x *exporter) fileName() string { return x.stem() + "." + x.file.Extension }

// fileNote names the file that is ready, with its size.
func (x *exporter) fileNote() string {
	if x.file == nil {
		return ""
	}
	kilobytes := float64(len(x.file.Data)) / 1000
	if kilobytes < 1000 {
		return fmt.Sprintf("%s, %.1f KB", x.fileName(), kilobytes)
	}
	return fmt.Sprintf("%s, %.1f MB", x.fileName(), kilobytes/1000)
}

func (x *exporter) rename(event vugu.DOMEvent) {
	x.name = event.PropString("target", "value")
	x.prepare()
}

func (x *exporter) choosePicture(event vugu.DOMEvent) {
	x.picture = int(event.PropFloat64("target", "selectedIndex"))
	x.prepare()
}

func (x *exporter) download() {
	if x.file == nil && !x.busy {
		// It failed or was cancelled, so try again.
		x.prepare()
	}
	if x.file == nil {
		x.wanted = true
		return
	}
	x.outcome = "Downloaded " + x.fileName()
	browser.Download(x.fileName(), "application/octet-stream", x.file.Data)
}

func (x *exporter) copy() {
	file := x.file
	if file == nil {
		return
	}
	browser.Await(browser.Copy(browser.Find("#export-preview"), string(file.Data)), func(_ js.Value, err error) {
		switch {
		case x.file != file:
		case err != nil:
			x.outcome = "The text is selected: press Ctrl+C to copy it."
		default:
			x.outcome = "Copied " + x.fileName()
		}
	})
}
