// The FastAPI example's page. Each form is posted as JSON, and the address names the step, so that
// Back and reload work.
const element = (id) => document.getElementById(id);

function show() {
  const { pending, signedInAs } = JSON.parse(sessionStorage.signIn ?? "{}");
  const step = signedInAs ? "signed-in" : pending && location.hash === "#code" ? "code" : "number";
  for (const page of document.querySelectorAll("section")) page.hidden = page.id !== `${step}-page`;
  element("signed-in-page").firstElementChild.textContent = `Signed in as ${signedInAs}`;
  if (step === "code") {
    const how = pending.channel === "voice" ? "called" : "texted";
    element("sent").textContent = `We ${how} ${pending.number} with a ${pending.code_length}-digit code.`;
    startWait((pending.resendAt - Date.now()) / 1000);
  }
  element(step)?.focus();
}

function showError(form, text) {
  form.querySelector(".error").textContent = text;
  form.querySelector("input")?.setAttribute("aria-invalid", Boolean(text));
}

async function submit(form, signal) {
  const body = JSON.stringify(Object.fromEntries(new FormData(form)));
  const headers = { "Content-Type": "application/json" };
  const reply = await fetch(form.action, { method: "POST", headers, body, signal });
  for (const other of document.forms) showError(other, "");
  if (!reply.ok) return showError(form, (await reply.json()).detail);
  if (reply.status === 204) {
    const pending = JSON.parse(reply.headers.get("Pending"));
    pending.resendAt = Date.now() + pending.resend_in * 1000;
    sessionStorage.signIn = JSON.stringify({ pending });
    location.hash = "#code";
  } else {
    sessionStorage.signIn = JSON.stringify({ signedInAs: (await reply.json()).signed_in_as });
  }
  show();
}

// As with a plain form, going on drops the call in flight. Its late reply would undo that move.
let inFlight;

addEventListener("submit", (event) => {
  event.preventDefault();
  inFlight?.abort();
  inFlight = new AbortController();
  submit(event.target, inFlight.signal).catch((error) => {
    if (error.name !== "AbortError") showError(event.target, "We could not be reached. Try again.");
  });
});
addEventListener("hashchange", () => {
  inFlight?.abort();
  show();
});
show();
