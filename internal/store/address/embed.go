package address

import (
	"fmt"
	"strings"

	"github.com/leash-des/leash/internal/store/wire"
)

// Mode is what an embed lets its visitor do.
type Mode string

// The modes, as the "embed" parameter and the "mode" attribute spell them.
const (
	Play     Mode = "play"
	Edit     Mode = "edit"
	Exercise Mode = "exercise"
)

// FrameHeight suits a plain iframe, which cannot size itself. It is in CSS pixels.
const FrameHeight = 780

// Embed is how the page is asked to show itself inside another.
type Embed struct {
	// Mode is "" for the whole playground.
	Mode Mode
	// Theme is "light", "dark", or "" to follow the visitor's system.
	Theme string
	// Set gives constants other values, as in "N=3,M=2".
	Set string
	// Task is an exercise's, or "" if none is named. It need not be a known one, but is safe to write in HTML.
	Task string
}

// ParseEmbed reads a query, with or without its "?". An unknown mode is Play:
// a page that asked for an embed must never be given the visitor's library.
func ParseEmbed(query string) Embed {
	var e Embed
	// Some course systems escape the "&" twice, which leaves "&amp;".
	for _, field := range strings.FieldsFunc(query, func(r rune) bool { return r == '?' || r == '&' || r == ';' }) {
		switch key, value, _ := strings.Cut(strings.ToLower(field), "="); {
		case key == "set":
			_, names, _ := strings.Cut(field, "=") // in the case that they were typed in
			e.Set = wire.Unescape(strings.ReplaceAll(names, "+", " "))
		case key == "embed" && (Mode(value) == Edit || Mode(value) == Exercise):
			e.Mode = Mode(value)
		case key == "embed":
			e.Mode = Play
		case key == "theme" && (value == "light" || value == "dark"):
			e.Theme = value
		case key == "task":
			e.Task = strings.Map(plainLetter, value)
		}
	}
	if e.Task != "" && e.Mode == "" {
		e.Mode = Exercise
	}
	if e.Mode != Exercise {
		e.Task = ""
	}
	return e
}

func plainLetter(r rune) rune {
	if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
		return r
	}
	return '-'
}

// Query is the inverse of ParseEmbed, for the mode, the task and the theme.
func (e Embed) Query() string {
	if e.Mode == "" {
		return ""
	}
	query := "?embed=" + string(e.Mode)
	if e.Task != "" {
		query += "&task=" + e.Task
	}
	if e.Theme != "" {
		query += "&theme=" + e.Theme
	}
	return query
}

// Element gives the HTML that embeds m's link by way of embed.js. Site ends in "/".
func (e Embed) Element(site, linkData string) string {
	more := ""
	if e.Task != "" {
		more += ` task="` + e.Task + `"`
	}
	if e.Theme != "" {
		more += ` theme="` + e.Theme + `"`
	}
	return fmt.Sprintf("%s\n<leash-playground mode=\"%s\"%s src=\"%s\"></leash-playground>",
		Script(site), e.Mode, more, ForLink(linkData))
}

// Script gives the HTML that loads embed.js. Site ends in "/".
func Script(site string) string { return `<script src="` + Escape(site) + `embed.js" defer></script>` }

// Frame gives a plain iframe. Its size is in attributes, as course systems strip styles.
func Frame(src, title, width string, height int) string {
	return fmt.Sprintf(`<iframe src="%s" title="%s" width="%s" height="%d" loading="lazy" style="border:0"></iframe>`,
		Escape(src), Escape(title), width, height)
}

// Escape makes text safe in HTML and XML. Package html's tables would weigh on the page's module.
func Escape(text string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&#34;", "'", "&#39;").Replace(text)
}
