// Everything from the mock goes into the page as text, never as markup.

const POLL_MS = 500;
const PATIENCE_MS = 2000;
const LONGEST_CODE = 10;
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/gu;

const byId = (id) => document.getElementById(id);
const timeOf = (iso) => `${iso.slice(11, 19)} UTC`;
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

// By most of its letters: a message in Arabic often starts with a brand in Latin ones.
function directionOf(text) {
  const count = (letters) => text.match(letters)?.length ?? 0;
  return 2 * count(RIGHT_TO_LEFT) > count(/\p{L}/gu) ? "rtl" : "ltr";
}

// Text that is written again loses its selection, and is read out again.
function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

function fill(parent, values) {
  for (const field of parent.querySelectorAll("[data-field]")) {
    setText(field, String(values[field.dataset.field] ?? ""));
  }
}

function linkTo(row, ids) {
  const links = row.querySelector(".ids");
  if (links.children.length) return;
  for (const id of ids) {
    const link = element("button", { textContent: id, title: "Show only this verification" });
    link.addEventListener("click", () => {
      byId("search").value = id;
      refresh();
    });
    links.append(link);
  }
}

function showMessage(row, message) {
  const { code, to, ending } = message;
  fill(row, { ...message, about: `${message.channel}, ${timeOf(message.sent_at)}` });
  row.querySelector(".text").dir = directionOf(message.text);
  row.querySelector("code").classList.toggle("long", code.length > LONGEST_CODE);
  row.dataset.state = ending ? "dead" : "live";
  // The button stays when its code ends, as it may have the focus.
  const button = row.querySelector("button");
  setText(button, ending ? capitalised(ending) : "Copy");
  button.ariaLabel = ending ? `Code ${code} for ${to}: ${ending}` : `Copy code ${code} for ${to}`;
  button.ariaDisabled = Boolean(ending);
  button.tabIndex = ending ? -1 : 0;
}

function showRequest(row, request) {
  const { http_status, status, fault, reason } = request;
  fill(row, {
    operation: request.operation ?? "No such operation",
    about: `${request.method} ${request.path}, ${timeOf(request.received_at)}`,
    reason,
    fault: fault && `Scripted by a fault: ${fault}`,
    drifts: [...request.drifts.map((drift) => `Drift: ${drift}`), request.hint].join("\n").trim(),
    outcome: http_status ?? "dropped",
    status: status && `status ${status}`,
  });
  const unlinked = Object.entries(request.values).filter(([, value]) => !request.request_ids.includes(value));
  const values = unlinked.flatMap(([name, value], index) => {
    const textContent = JSON.stringify(value);
    return [`${index ? ", " : ""}${name}: `, element("bdi", { textContent, dir: directionOf(textContent) })];
  });
  row.querySelector(".values").replaceChildren(...values);
  row.dataset.state = http_status && http_status < 400 && !Number(status) ? "completed" : "failed";
  linkTo(row, request.request_ids);
}

function showVerification(row, verification) {
  const left = verification.attempts_left;
  fill(row, {
    ...verification,
    about: `${verification.version}, ${verification.channel}`,
    attempts: left ? `${left} ${left === 1 ? "attempt" : "attempts"} left` : "",
  });
  row.dataset.state = verification.state;
  linkTo(row, [verification.request_id]);
}

function showWebhook(row, { payload, sent_at, deliveries, progress }) {
  const tries = deliveries.map((status, index) => `Try ${index + 1}: ${status ?? "no reply"}.`);
  if (progress === "delivering") tries.push(`Try ${tries.length + 1} is under way.`);
  fill(row, {
    news: `${payload.channel ?? payload.type} ${payload.status}`,
    about: timeOf(sent_at),
    tries: tries.join(" ") || "There was no URL. Give --webhook-url, or call send_webhooks_to.",
    progress,
  });
  row.dataset.state = progress;
  linkTo(row, [payload.request_id]);
}

// For each list: how to show an item, and which parts of it never change.
const LISTS = {
  messages: [showMessage, (item) => [item.request_id, item.sent_at, item.channel, item.code]],
  requests: [showRequest, (item) => item],
  verifications: [showVerification, (item) => item.request_id],
  webhooks: [showWebhook, (item) => [item.payload, item.sent_at]],
  faults: [(row, text) => fill(row, { text }), (item) => item],
};

// Rows are changed in place, so they keep their focus. While the list is held, none comes, goes
// or changes its height. Returns how many are waiting to come.
function showList(name, items, isHeld) {
  const list = byId(name);
  const [show, identity] = LISTS[name];
  const unclaimed = new Set(list.children);
  let [below, waiting] = [null, 0];
  for (const item of items.toReversed()) {
    const [key, content] = [JSON.stringify(identity(item)), JSON.stringify(item)];
    let row = [...unclaimed].findLast((other) => other.key === key);
    if (!row && isHeld) {
      waiting += 1;
      continue;
    }
    row ??= list.insertBefore(byId(`${name}-row`).content.firstElementChild.cloneNode(true), below);
    if (!isHeld) row.style.height = "";
    if (row.content !== content) {
      if (isHeld) row.style.height = `${row.getBoundingClientRect().height}px`;
      show(row, item);
    }
    row.classList.remove("gone");
    unclaimed.delete(row);
    below = Object.assign(row, { key, content });
  }
  for (const row of unclaimed) {
    if (isHeld || row.matches(":focus-within")) row.classList.add("gone");
    else row.remove();
  }
  return waiting;
}

let pointedAt = null;

function render(state, isHeld) {
  setText(byId("now"), `${state.now.slice(0, 10)} ${timeOf(state.now)}`);
  let waiting = 0;
  for (const name in LISTS) {
    const [shown, total] = [state[name].length, state.totals[name]];
    waiting += showList(name, state[name], isHeld);
    setText(byId(`${name}-count`), shown < total ? `latest ${shown} of ${total}; search for others` : "");
  }
  setText(byId("held"), waiting ? "There is more to show. Move the pointer off the list." : "");

  const welcome = byId("welcome");
  if (state.welcome) {
    const { api_key, api_secret } = state.welcome;
    const own = "(the one that you gave the mock)";
    fill(welcome, { ...state.welcome, api_key: api_key ?? own, api_secret: api_secret ?? own });
  }
  if (!isHeld && !welcome.matches(":hover, :focus-within")) welcome.hidden = !state.welcome;
}

async function ask(path, options) {
  // A suspended mock takes the connection, and never answers.
  const reply = await fetch(`/_mock/${path}`, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!reply.ok) throw new Error(`${path} got ${reply.status}`);
  return reply.json();
}

let latestRefresh = 0;
let isChangeAskedFor = false;

// Only a poll leaves the rows under the pointer alone. Any other refresh is the user's own doing.
async function refresh({ control, body, isPoll } = {}) {
  isChangeAskedFor ||= !isPoll;
  let trouble = "";
  try {
    if (control) await ask(control, { method: "POST", body: JSON.stringify(body) });
    const turn = ++latestRefresh;
    const search = byId("search").value.trim();
    const state = await ask(`state?${new URLSearchParams({ search })}`);
    if (turn !== latestRefresh) return;
    document.body.classList.toggle("searching", search !== "");
    render(state, pointedAt?.children.length > 0 && !isChangeAskedFor);
    isChangeAskedFor = false;
  } catch (error) {
    console.warn(error);
    trouble = "The mock is not answering, so this page is out of date. Trying again.";
  }
  setText(byId("trouble"), trouble);
  document.body.classList.toggle("stale", trouble !== "");
}

async function copy(button) {
  const source = button.parentElement.querySelector(button.dataset.copy);
  getSelection().selectAllChildren(source);
  // There is no clipboard API on plain http, other than on loopback.
  const copying = navigator.clipboard?.writeText(source.textContent) ?? Promise.reject();
  const say = (text) => button.ariaDisabled === "true" || setText(button, text);
  say(await copying.then(() => "Copied", () => "Selected"));
  setTimeout(() => say("Copy"), 1500);
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-copy]:not([aria-disabled=true], .gone *)")) copy(target);
  if (target.dataset.advance) refresh({ control: "clock", body: { advance: Number(target.dataset.advance) } });
  if (target.id === "reset" && confirm("Forget every message, verification, template and fault?")) {
    refresh({ control: "reset", body: {} });
  }
});
byId("search").addEventListener("input", () => refresh());

async function poll() {
  await refresh({ isPoll: true });
  setTimeout(poll, POLL_MS);
}

for (const list of document.querySelectorAll("ol")) {
  list.addEventListener("pointerenter", () => (pointedAt = list));
  list.addEventListener("pointerleave", () => (pointedAt = null));
}
poll();
