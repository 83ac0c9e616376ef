// Shows how long until `data-resend-at`, a time in milliseconds. The button stays on: the wait is
// an estimate, and the server says if it is too early.
function showWait() {
  const wait = document.getElementById("wait");
  const seconds = Math.ceil((wait.dataset.resendAt - Date.now()) / 1000);
  const clock = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
  wait.textContent = seconds > 0 ? `You can ask again in ${clock}.` : "";
}

function startWait(seconds) {
  document.getElementById("wait").dataset.resendAt = Date.now() + seconds * 1000;
  showWait();
}

setInterval(showWait, 250);
