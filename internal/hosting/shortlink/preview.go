package shortlink

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"html"
	"log"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/leash-des/leash/internal/store/address"
	"github.com/leash-des/leash/internal/store/wire"
)

// forward is a script, not a redirect, so that a preview's crawler stays on the page with the title.
const forward = "location.replace(document.links[0].href)"

// A link's content never changes, but a host may have to take one down.
const cacheForAnHour = "public, max-age=3600"

const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<title>%[1]s · Leash</title>
%[2]s
<style>main{font:1rem/1.5 system-ui,sans-serif;max-width:34rem;margin:15vh auto;padding:0 1rem;overflow-wrap:anywhere}</style>
<main>
<h1>%[1]s</h1>
%[3]s
</main>
</html>
`

const previewTags = `<meta property="og:type" content="website">
<meta property="og:site_name" content="Leash">
<meta property="og:title" content="%s">
<meta property="og:description" content="A discrete event system and its supervisor. Play it in your browser.">
<meta property="og:url" content="%s">
<link rel="alternate" type="application/json+oembed" href="%s">`

func (s server) open(w http.ResponseWriter, r *http.Request) *refusal {
	id, link, refused := s.find(r.URL.Path)
	if refused != nil {
		return refused
	}
	self := origin(r) + "/s/" + id
	target := "/" + passedOn(address.ParseEmbed(r.URL.RawQuery)) + address.ForLink(link.Data)
	name := title(link.Model)
	head := fmt.Sprintf(previewTags, html.EscapeString(name), html.EscapeString(self),
		html.EscapeString(origin(r)+"/api/oembed?format=json&url="+url.QueryEscape(self)))
	w.Header().Set("Cache-Control", cacheForAnHour)
	writePage(w, http.StatusOK, name, head,
		`<p><a href="`+html.EscapeString(target)+`">Open it in the playground</a></p><script>`+forward+`</script>`)
	return nil
}

func (s server) oEmbed(w http.ResponseWriter, r *http.Request) *refusal {
	w.Header().Set("Access-Control-Allow-Origin", "*")
	query := r.URL.Query()
	if format := query.Get("format"); format != "" && format != "json" {
		return &refusal{http.StatusNotImplemented, "The only oEmbed format here is json."}
	}
	asked, err := url.Parse(query.Get("url"))
	if err != nil || asked.Host == "" {
		return &refusal{http.StatusBadRequest, "Give a short link as the url parameter."}
	}
	if asked.Host != r.URL.Host {
		return unknown
	}
	id, link, refused := s.find(asked.Path)
	if refused != nil {
		return refused
	}
	embed := address.ParseEmbed(asked.RawQuery)
	if embed.Mode == "" {
		embed.Mode = address.Play
	}
	name := title(link.Model)
	width, height := atMost(query.Get("maxwidth"), 900), atMost(query.Get("maxheight"), address.FrameHeight)
	w.Header().Set("Cache-Control", cacheForAnHour)
	writeJSON(w, http.StatusOK, map[string]any{
		"version": "1.0", "type": "rich", "title": name, "width": width, "height": height,
		"provider_name": "Leash", "provider_url": origin(r) + "/",
		"html": address.Frame(origin(r)+"/s/"+id+passedOn(embed), name, strconv.Itoa(width), height),
	})
	return nil
}

// passedOn gives the query that a short link hands to the playground.
func passedOn(embed address.Embed) string {
	if embed.Mode == "" || embed.Set == "" {
		return embed.Query()
	}
	return embed.Query() + "&set=" + url.QueryEscape(embed.Set)
}

func atMost(limit string, size int) int {
	if n, err := strconv.Atoi(limit); err == nil && n > 0 {
		return min(n, size)
	}
	return size
}

// title is the model's name on one line, and short enough for a preview.
func title(m wire.Model) string {
	const most = 120
	name := []rune(strings.Join(strings.Fields(m.Name), " "))
	switch {
	case len(name) == 0:
		return "A shared scenario"
	case len(name) > most:
		return string(name[:most]) + "…"
	}
	return string(name)
}

func writeRefusal(w http.ResponseWriter, refused *refusal) {
	writePage(w, refused.status, http.StatusText(refused.status), "",
		"<p>"+html.EscapeString(refused.message)+`</p><p><a href="/">Go to the playground</a></p>`)
}

// writePage takes its heading as text, and head and body as HTML.
func writePage(w http.ResponseWriter, status int, heading, head, body string) {
	hash := sha256.Sum256([]byte(forward))
	w.Header().Set("Content-Security-Policy",
		"default-src 'none'; base-uri 'none'; style-src 'unsafe-inline'; script-src 'sha256-"+base64.StdEncoding.EncodeToString(hash[:])+"'")
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	if _, err := fmt.Fprintf(w, page, html.EscapeString(heading), head, body); err != nil {
		log.Print(err)
	}
}
