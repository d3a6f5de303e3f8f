package web

import (
	"context"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

func findChromium(t *testing.T) string {
	t.Helper()
	if path := os.Getenv("CATALOG_TEST_CHROMIUM"); path != "" {
		return path
	}
	for _, name := range []string{
		"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
		`C:\Program Files\Google\Chrome\Application\chrome.exe`,
	} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Fatal("this test needs Chromium or Chrome. Install one (on Debian, apt-get install chromium), " +
		"or set CATALOG_TEST_CHROMIUM to its path")
	return ""
}

// tab is a page of a headless browser. Each method fails the test if its step does.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func openTab(t *testing.T) tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(findChromium(t)), chromedp.DisableGPU, chromedp.WindowSize(1280, 900),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
	)
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal("cannot start the browser:", err)
	}
	ctx, cancel := context.WithTimeout(ctx, 4*time.Minute)

	// A script's exception and a breach of the content policy both reach the console.
	messages := chromedp.Console(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		for message, err := range messages {
			if err != nil {
				return
			}
			t.Errorf("the browser's console says: %s", message)
		}
	}()
	t.Cleanup(func() {
		cancel()
		<-done
	})
	return tab{t: t, ctx: ctx}
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

// load takes steps that lead to a new page, and checks that nothing on it is cut off.
func (b tab) load(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if response, err := chromedp.RunResponse(b.ctx, steps...); err != nil || response.Status != 200 {
		b.t.Fatalf("got %+v, %v", response, err)
	}
	b.checkLayout()
}

func (b tab) follow(selector string) {
	b.t.Helper()
	if b.text(selector) == "" {
		b.t.Fatalf("no link %s on\n%s", selector, b.text("body"))
	}
	b.load(chromedp.Click(chromedp.CSS(selector)))
}

func evaluate[T any](b tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression))
	if err != nil {
		b.t.Fatal(err)
	}
	return value
}

// text returns the text of all that a selector finds, each on its line.
func (b tab) text(selector string) string {
	b.t.Helper()
	return evaluate[string](b, "[...document.querySelectorAll(`"+selector+"`)].map(e => e.textContent.trim()).join('\\n')")
}

func (b tab) await(condition string) {
	b.t.Helper()
	deadline := time.Now().Add(time.Minute)
	for !evaluate[bool](b, "Boolean("+condition+")") {
		if time.Now().After(deadline) {
			b.t.Fatalf("still not %s on\n%s", condition, b.text("main"))
		}
		time.Sleep(50 * time.Millisecond)
	}
}

// checkLayout measures the page in real fonts: it does not scroll sideways, nothing spills
// out of its card, and each label of an agent is inside the shape drawn before it.
func (b tab) checkLayout() {
	b.t.Helper()
	faults := evaluate[[]string](b, `(() => {
		const faults = [], root = document.documentElement;
		if (root.scrollWidth > root.clientWidth) faults.push("the page scrolls sideways");
		for (const box of document.querySelectorAll(".card, .panel, .node"))
			if (box.scrollWidth > box.clientWidth + 1) faults.push("overflow in " + box.textContent.trim().slice(0, 60));
		for (const label of document.querySelectorAll("figure g > text")) {
			let shape = label.previousElementSibling;
			while (shape.tagName === "text") shape = shape.previousElementSibling;
			const inner = label.getBBox(), outer = shape.getBBox();
			if (inner.x < outer.x || inner.x + inner.width > outer.x + outer.width) faults.push("too wide: " + label.textContent);
		}
		return faults.map(fault => location.href + ": " + fault);
	})()`)
	for _, fault := range faults {
		b.t.Error(fault)
	}
}
