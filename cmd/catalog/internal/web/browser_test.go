package web

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (b tab) reads(selector string, parts ...string) {
	b.t.Helper()
	for _, part := range parts {
		if text := b.text(selector); !strings.Contains(text, part) {
			b.t.Errorf("%s lacks %q:\n%s", selector, part, text)
		}
	}
	if evaluate[bool](b, `document.getElementById("injected") !== null`) {
		b.t.Error("a name became markup")
	}
}

func TestInABrowser(t *testing.T) {
	s := newSite(t)
	s.ingest(markupName, "testdata/markup.ka")
	s.ingest("triangles", samples+"triangles.ka", "%energy: 'triangle'", "// ")
	s.ingest("triangles", samples+"triangles.ka")
	s.ingest("kinetic", "testdata/kinetic.ka")
	s.ingest("drug", "testdata/drug.bngl")
	s.ingest("cell", "testdata/cell.bngl")
	browser := openTab(t)
	step := func(name string, test func(b tab)) {
		t.Run(name, func(t *testing.T) { test(tab{t: t, ctx: browser.ctx}) })
	}

	step("the token leaves the address bar, and no script can read the cookie", func(b tab) {
		b.load(chromedp.Navigate(s.url + "/model/drug?token=" + testToken))
		if seen := evaluate[string](b, "location.href + document.cookie + document.referrer"); seen != s.url+"/model/drug" {
			b.t.Errorf("a script sees %q", seen)
		}
	})

	step("from a model to a pattern to a rule to its lineage", func(b tab) {
		const pattern, generator = "</title></svg><b id=injected>", "<script id=injected>/?#&%41"
		b.load(chromedp.Navigate(s.url))
		b.follow(`tbody th a[href*="injected"]`)
		b.reads("h1", markupName)
		b.follow(".narrow .card:nth-child(2) h3 a")
		b.reads("h1", pattern)
		b.reads("h2", "Produced and consumed by 1 rule")
		b.reads(".effects", "forward produces 1", "reverse consumes 1")
		if drawn := evaluate[int](b, `document.querySelectorAll(".card svg").length`); drawn != 1 {
			b.t.Errorf("the rule is drawn %d times", drawn)
		}
		b.follow("#both h3 a")
		b.reads("main", generator, "+1 "+pattern, "1.649", "0.6065")
		b.follow("a.primary")
		b.reads(".path", "Asked by pattern "+pattern, "1st A.s is p", "Mature")
	})

	step("how much weaker the second drug binds", func(b tab) {
		b.load(chromedp.Navigate(s.url + "/model/drug"))
		b.reads("button:disabled", "Kappa")
		b.reads("#no-kappa summary", "compartment")
		b.follow(".card h3 a")
		b.reads(".contexts tbody tr:nth-child(3)", "2nd R.i is bound", "37.5", "0.08", "50× weaker")
		b.follow(".contexts tr:nth-child(2) .fold a")
		b.reads(".contexts tbody tr:nth-child(3)", "500× weaker")
		b.reads(".contexts", "cannot fire")
		b.follow(`a.button[href*="hide"]`)
		if rows := evaluate[int](b, `document.querySelectorAll(".contexts tbody tr").length`); rows != 3 {
			b.t.Errorf("%d contexts can fire, want 3", rows)
		}
	})

	step("molecules keep their places in a lineage", func(b tab) {
		b.follow(".contexts tr:nth-child(3) th a")
		b.follow("a.primary")
		b.reads(".path svg", "1st", "2nd")
		steps := evaluate[[]string](b, `[...document.querySelectorAll(".path svg")].map(svg =>
			[...svg.querySelectorAll(".agent")].map(a => a.getAttribute("cx") + "," + a.getAttribute("cy") + " ").join(""))`)
		last := steps[len(steps)-1]
		for _, places := range steps {
			if !strings.HasPrefix(last, places) || steps[0] == last {
				b.t.Errorf("the agents of the steps are at %q", steps)
			}
		}
	})

	step("a model with no energies: its audit, its source and an observable", func(b tab) {
		b.load(chromedp.Navigate(s.url + "/model/kinetic"))
		b.await(`document.querySelector(".verdict .violated")`)
		b.reads("main", "6 kinetic rules", "Line 12", "cannot fire")
		b.follow("#audit")
		b.reads(".cycle svg", "<img id=injected src=x> bind", "flip bound")
		b.reads("#suspects", "<hr id=injected>")
		b.follow(`#suspects a[href$="#L6"]`)
		b.reads("li:target", "%var: '<hr id=injected>' 10")
		b.follow(`.tabs a[href$="parameters"]`)
		b.reads("tbody", "<hr id=injected>")
		b.follow(`.tabs a[href$="observables"]`)
		b.follow(".card h3 a")
		b.reads("h1", "</title><b id=injected>")
		b.reads("#both", "by 2 rules", "bind p", "flip bound", "always")
		b.reads("#consumes", "Line 12", "only in some contexts", "s{p}")
	})

	step("compartments fit their discs", func(b tab) {
		b.load(chromedp.Navigate(s.url + "/model/cell"))
		b.follow(`a[href$="#compartments"]`)
		b.reads("#amounts svg", "@Mem:", "@Out")
	})

	step("a diff opens with its summary and the contact graph", func(b tab) {
		b.load(chromedp.Navigate(s.url + "/diff?from=kinetic&to=drug"))
		b.reads("#summary", "agents", "2 added", "3 removed", "0 before, 9 after: 9 new")
		if !evaluate[bool](b, `document.querySelector("#contact .agent[stroke-dasharray]") !== null`) {
			b.t.Error("no agent is marked as removed")
		}
	})

	step("the tree opens by keyboard", func(b tab) {
		b.load(chromedp.Navigate(s.url + "/model/triangles/tree?generator=bind+AB"))
		for evaluate[bool](b, `document.querySelector("details:not([open])") !== null`) {
			b.do(chromedp.Focus(chromedp.CSS("details:not([open]) > summary")), chromedp.KeyEvent(kb.Enter))
			b.await(`document.activeElement.parentElement.querySelector(".answers")`)
		}
		if mature := strings.Count(b.text(".answers .node"), "Mature, in rule"); mature != 8 {
			b.t.Errorf("the tree has %d mature extensions, want 8", mature)
		}
		b.reads("main", "Asked by pattern triangle", "8 mature extensions in")
		b.checkLayout()
	})

	step("rates follow a cost as it is typed", func(b tab) {
		b.follow(`.tabs a[href$="balances"]`)
		b.reads("#rates", "148.4")
		if evaluate[bool](b, "document.documentElement.scrollHeight > innerHeight") {
			b.t.Error("the balances do not fit a screen")
		}
		b.do(
			chromedp.Focus(chromedp.CSS(`[name="cost.triangle"]`)),
			chromedp.Evaluate[chromedp.Void]("document.activeElement.select()"),
			chromedp.KeyEvent("-2"),
		)
		b.await(`location.search === "?cost.triangle=-2"`)
		moved := strings.Fields(b.text(".moved .number"))
		if strings.Join(moved, " ") != strings.TrimSpace(strings.Repeat("−2 2.718 0.3679 ", 3)) {
			b.t.Errorf("the rows that moved show %q", moved)
		}
		b.follow("#filter button")
		b.reads("#rates", "2.718")
	})

	step("search by keyboard", func(b tab) {
		// The driver types the slash too, though the page has cancelled its key.
		b.do(chromedp.KeyEvent("/"), chromedp.KeyEvent(kb.Backspace+"B(l[1]), A(r[1])"))
		b.load(chromedp.KeyEvent(kb.Enter))
		b.reads("h1", "Pattern AB")
	})

	step("a diff, in the dark and on a phone", func(b tab) {
		paper := func() string {
			return evaluate[string](b, `getComputedStyle(document.querySelector("svg .paper")).fill`)
		}
		scheme := func(value string) {
			features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: value}}
			media := emulation.SetEmulatedMediaParams{Features: features}
			if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, media); err != nil {
				b.t.Fatal(err)
			}
		}
		b.load(chromedp.Navigate(s.url + "/model/triangles"))
		scheme("light")
		light := paper()
		scheme("dark")
		b.follow(`.tabs a[href$="versions"]`)
		b.follow(`td a[href^="/diff"]`)
		b.reads(".fate", "split", "by triangle")
		if paper() == light {
			b.t.Error("pictures keep their light paper")
		}
		b.do(chromedp.EmulateViewport(390, 800))
		b.checkLayout()
	})
}
