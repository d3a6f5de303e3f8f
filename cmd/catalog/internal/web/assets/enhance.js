// @ts-check
// Every page works without this script. It saves a page load where a tree opens, a cost changes or an audit ends.
"use strict";

/**
 * Fetches one of the explorer's pages.
 * @param {string} url
 * @param {AbortSignal} [signal]
 * @returns {Promise<Document>}
 */
async function load(url, signal) {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(response.statusText);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

/**
 * Replaces the link inside an opened step with the answers on that step's page.
 * @param {Event} event
 * @returns {Promise<void>}
 */
async function openStep(event) {
  const step = event.target;
  if (!(step instanceof HTMLDetailsElement) || !step.open) return;
  const link = step.querySelector(":scope > a.onward");
  if (!(link instanceof HTMLAnchorElement)) return;
  const page = await load(link.href).catch(() => null); // the link stays, and leads to the error
  const answers = page?.querySelector(".answers");
  if (answers) link.replaceWith(answers);
}

/**
 * Shows the rates for the costs in the form as they are typed. The server works them out.
 * @param {HTMLFormElement} form
 * @returns {void}
 */
function followCosts(form) {
  let pending = new AbortController();
  let timer = 0;

  /** @returns {Promise<void>} */
  async function update() {
    const url = new URL(form.action);
    url.search = "";
    for (const field of form.querySelectorAll("input")) {
      if (field.value !== "" && field.value !== field.dataset.stored) url.searchParams.set(field.name, field.value);
    }
    const { signal } = pending;
    try {
      const page = await load(url.href, signal);
      for (const id of ["rates", "problems"]) document.getElementById(id)?.replaceChildren(...(page.getElementById(id)?.childNodes ?? []));
      const fresh = page.querySelectorAll(".cost");
      form.querySelectorAll(".cost").forEach((label, i) => (label.className = fresh[i].className));
      history.replaceState(null, "", url);
    } catch {
      if (!signal.aborted) location.assign(url); // stale rates must not stay on show
    }
  }

  form.addEventListener("input", () => {
    pending.abort();
    pending = new AbortController();
    clearTimeout(timer);
    timer = window.setTimeout(update, 200);
  });
}

/**
 * Puts the verdict in place of the notice that the audit is running. The audit's page waits a while for it.
 * @param {Element} notice
 * @param {string} url
 * @returns {Promise<void>}
 */
async function awaitVerdict(notice, url) {
  const page = await load(url).catch(() => null); // the link stays, and leads to the error
  const verdict = page?.querySelector(".verdict");
  if (verdict?.matches(".pending")) await awaitVerdict(notice, url);
  else if (verdict) notice.replaceWith(verdict);
}

/**
 * Moves to the search box on "/".
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function focusSearch(event) {
  if (event.key !== "/" || event.ctrlKey || event.metaKey || document.activeElement?.matches("input, select")) return;
  event.preventDefault();
  document.getElementById("search")?.focus();
}

document.addEventListener("toggle", openStep, true);
document.addEventListener("keydown", focusSearch);
const costs = document.getElementById("costs");
if (costs instanceof HTMLFormElement) followCosts(costs);
const notice = document.querySelector(".verdict.pending");
const audit = document.getElementById("audit");
if (notice && audit instanceof HTMLAnchorElement) awaitVerdict(notice, audit.href);
