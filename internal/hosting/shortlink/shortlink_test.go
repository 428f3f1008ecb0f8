package shortlink

import (
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/store/wire"
)

const site = "https://leash.test"

func get(path string) *http.Request { return httptest.NewRequest(http.MethodGet, site+path, nil) }

func post(body string, header ...string) *http.Request {
	r := httptest.NewRequest(http.MethodPost, site+"/api/links", strings.NewReader(body))
	if len(header) == 2 {
		r.Header.Set(header[0], header[1])
	}
	return r
}

func link(t *testing.T, name, text string) string {
	t.Helper()
	data, err := wire.EncodeLink(wire.Model{Name: name, Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func fields(t *testing.T, reply *httptest.ResponseRecorder) (f struct {
	ID, URL, Title, HTML string
	Width                int
}) {
	t.Helper()
	if err := json.Unmarshal(reply.Body.Bytes(), &f); err != nil {
		t.Fatal(err, reply.Body)
	}
	return f
}

func TestSameRecordIsWrittenOnce(t *testing.T) {
	w, data := newWorld(), link(t, "Door", "goal F open")
	first := w.serve(post(data, "Origin", site))
	w.limited = true
	second := w.serve(post(data + ").\n"))
	if first.Code != 201 || second.Code != 200 || w.writes != 1 || fields(t, first) != fields(t, second) {
		t.Errorf("%d %s, %d %s, %d writes", first.Code, first.Body, second.Code, second.Body, w.writes)
	}
	id := fields(t, first).ID
	for path, target := range map[string]string{
		"/s/" + id:                                "/#s=",
		"/s/" + strings.ToUpper(id) + ").":        "/#s=",
		"/s/" + id + "?embed=exercise&theme=dark": "/?embed=exercise&amp;theme=dark#s=",
		"/s/" + id + "?embed=play&set=N=3,M=2":    "/?embed=play&amp;set=N%3D3%2CM%3D2#s=",
		"/s/" + id + "?embed=play&set=%22%3E%23":  "/?embed=play&amp;set=%22%3E%23#s=",
	} {
		if page := w.serve(get(path)); page.Code != 200 || !strings.Contains(page.Body.String(), `href="`+target+data+`"`) {
			t.Errorf("%s: %d %s", path, page.Code, page.Body)
		}
	}
}

func TestTitleStaysText(t *testing.T) {
	const name = `"></title><img src=x> & %s`
	w := newWorld()
	made := fields(t, w.serve(post(link(t, name, "goal F a"))))
	page := w.serve(get("/s/" + made.ID)).Body.String()
	const escaped = "&#34;&gt;&lt;/title&gt;&lt;img src=x&gt; &amp; %s"
	if strings.Contains(page, "<img") || !strings.Contains(page, `og:title" content="`+escaped+`"`) {
		t.Error(page)
	}
	embed := fields(t, w.serve(get("/api/oembed?maxwidth=400&url="+url.QueryEscape(made.URL))))
	if embed.Title != name || embed.Width != 400 || !strings.HasPrefix(embed.HTML, `<iframe src="`+made.URL+`?embed=play" title="`+escaped+`"`) {
		t.Errorf("%+v", embed)
	}
}

func TestRefusals(t *testing.T) {
	data, broken := link(t, "", "goal F a"), errors.New("secret detail")
	const absent = "/s/aaaaaaaaaaaaaaaa"
	unsized, bodiless := post(strings.Repeat("A", maxBody+1)), post("")
	unsized.ContentLength, bodiless.Body = -1, nil
	for name, c := range map[string]struct {
		world   world
		request *http.Request
		status  int
		says    string
	}{
		"oversize":         {world{}, post(strings.Repeat("A", maxBody+1)), 413, "too large"},
		"oversize stream":  {world{}, unsized, 413, "too large"},
		"no body":          {world{}, bodiless, 400, "cut short"},
		"malformed":        {world{}, post(`{"text":"goal F a"}`), 400, "damaged"},
		"cut":              {world{}, post(data[:12]), 400, "cut short"},
		"empty model":      {world{}, post(link(t, "x", " \n")), 400, "empty"},
		"other site":       {world{}, post(data, "Origin", "https://other.test"), 403, "other sites"},
		"rate limit":       {world{limited: true}, post(data), 429, "in a minute"},
		"limiter fails":    {world{limitErr: broken}, post(data), 503, "not answering"},
		"daily limit":      {world{spent: true}, post(data), 429, "tomorrow"},
		"ledger fails":     {world{ledgerErr: broken}, post(data), 503, "not answering"},
		"binding throws":   {world{throws: true}, get(absent), 503, "not answering"},
		"write fails":      {world{putErr: broken}, post(data), 503, "not answering"},
		"quota":            {world{putErr: ErrQuota}, post(data), 503, "for today"},
		"read fails":       {world{getErr: broken}, get(absent), 503, "not answering"},
		"unknown id":       {world{}, get(absent), 404, "no such short link"},
		"cut id":           {world{getErr: broken}, get("/s/aaaa"), 404, "no such short link"},
		"stored damage":    {world{links: map[string]string{absent[3:]: data[:12]}}, get(absent), 500, "cut short"},
		"wrong method":     {world{}, get("/api/links"), 405, "only POST"},
		"unknown address":  {world{}, get("/nothing"), 404, "nothing at this address"},
		"oEmbed as XML":    {world{}, get("/api/oembed?format=xml&url=" + site + absent), 501, "json"},
		"oEmbed, no url":   {world{}, get("/api/oembed"), 400, "url parameter"},
		"oEmbed, not ours": {world{getErr: broken}, get("/api/oembed?url=https://other.test" + absent), 404, "no such short link"},
	} {
		reply := c.world.filled().serve(c.request)
		body := reply.Body.String()
		if reply.Code != c.status || !strings.Contains(body, c.says) || strings.Contains(body, "secret") || reply.Header().Get("Cache-Control") != "no-store" {
			t.Errorf("%s: %d %v %s", name, reply.Code, reply.Header(), body)
		}
	}
}

func TestEscapedHashIsMended(t *testing.T) {
	if reply := newWorld().serve(get("/%23s%3DAbc")); reply.Code != 302 || reply.Header().Get("Location") != "/#s%3DAbc" {
		t.Error(reply.Code, reply.Header())
	}
}
