const POLL_MS = 500;
const byId = (id) => document.getElementById(id);
const timeOf = (iso) => `${iso.slice(11, 19)} UTC`;

// Everything from the mock goes in as text, never as markup.
function fill(template, values) {
  const item = byId(template).content.firstElementChild.cloneNode(true);
  for (const element of item.querySelectorAll("[data-field]")) {
    element.textContent = values[element.dataset.field];
  }
  return item;
}

function messageItem(message) {
  const about = `${message.channel}, ${timeOf(message.sent_at)}`;
  const item = fill("message", { ...message, about });
  item.dataset.state = message.is_live ? "live" : "dead";
  const button = item.querySelector("button");
  button.addEventListener("click", async () => {
    getSelection().selectAllChildren(item.querySelector("code"));
    // There is no clipboard API on plain http, other than on loopback.
    const copying = navigator.clipboard?.writeText(message.code) ?? Promise.reject();
    button.textContent = await copying.then(() => "Copied", () => "Selected");
    setTimeout(() => (button.textContent = "Copy"), 1500);
  });
  return item;
}

function verificationItem(verification) {
  const left = verification.attempts_left;
  const item = fill("verification", {
    ...verification,
    about: `${verification.version}, ${verification.channel}`,
    attempts: left ? `${left} ${left === 1 ? "attempt" : "attempts"} left` : "",
  });
  item.dataset.state = verification.state;
  return item;
}

function requestItem(request) {
  const item = fill("request", {
    operation: request.operation ?? "Unknown",
    about: `${request.method} ${request.path}, ${timeOf(request.received_at)}`,
    values: Object.keys(request.values).length ? JSON.stringify(request.values) : "",
    drifts: request.drifts.map((drift) => `Drift: ${drift}`).join("\n"),
    outcome: request.http_status ?? "dropped",
    status: request.status && `status ${request.status}`,
  });
  const isServed = request.http_status && request.http_status < 400 && !Number(request.status);
  item.dataset.state = isServed ? "completed" : "failed";
  item.classList.toggle("drifting", request.drifts.length > 0);
  return item;
}

function webhookItem({ payload, sent_at, deliveries }) {
  const last = deliveries.at(-1);
  const isAccepted = last >= 200 && last < 300;
  const tries = deliveries.map((status, index) => `Try ${index + 1}: ${status ?? "no reply"}.`);
  const item = fill("webhook", {
    news: `${payload.channel ?? payload.type} ${payload.status}`,
    about: timeOf(sent_at),
    request_id: payload.request_id,
    deliveries: tries.join(" ") || "Not tried. It needs --webhook-url or send_webhooks_to.",
    outcome: isAccepted ? "delivered" : "undelivered",
  });
  if (tries.length) item.dataset.state = isAccepted ? "completed" : "failed";
  return item;
}

// Rows that have not changed stay in place, so that they keep their selection and focus.
function show(list, rows, makeItem) {
  const wanted = rows.map((row) => JSON.stringify(row));
  for (const item of [...list.children]) {
    if (!wanted.includes(item.key)) item.remove();
  }
  wanted.forEach((key, index) => {
    const present = list.children[index];
    if (present?.key !== key) {
      list.insertBefore(Object.assign(makeItem(rows[index]), { key }), present ?? null);
    }
  });
  while (list.children.length > rows.length) list.lastChild.remove();
}

async function refresh(control, body) {
  try {
    if (control) await fetch(`/_mock/${control}`, { method: "POST", body: JSON.stringify(body) });
    const to = byId("to").value.trim();
    const state = await (await fetch(`/_mock/state?${new URLSearchParams({ to })}`)).json();
    if (to !== byId("to").value.trim()) return;
    document.body.classList.toggle("filtered", to !== "");
    byId("now").textContent = `${state.now.slice(0, 10)} ${timeOf(state.now)}`;
    show(byId("messages"), state.messages, messageItem);
    show(byId("verifications"), state.verifications, verificationItem);
    show(byId("webhooks"), state.webhooks, webhookItem);
    show(byId("faults"), state.faults, (text) => fill("fault", { text }));
    show(byId("requests"), state.requests, requestItem);
    if (!to) {
      const seen = new Set([...state.messages, ...state.verifications].map((row) => row.to));
      show(byId("recipients"), [...seen], (recipient) => new Option(recipient));
    }
    byId("notice").textContent = "";
  } catch {
    byId("notice").textContent = "The mock is not answering. Trying again.";
  }
}

for (const button of document.querySelectorAll("[data-advance]")) {
  const advance = Number(button.dataset.advance);
  button.addEventListener("click", () => refresh("clock", { advance }));
}
byId("reset").addEventListener("click", () => refresh("reset", {}));
byId("to").addEventListener("input", () => refresh());

async function poll() {
  await refresh();
  setTimeout(poll, POLL_MS);
}
poll();
