// A screen that is open renews its sign-in, so that it is still there on the bad day.
import { csrfToken, on } from "../page.js";

const KEY = "signed-in-renewed-at";
const RENEW_MS = 3_600_000;
let triedAt = 0;

async function renew() {
  const now = Date.now();
  if (Math.abs(now - Number(localStorage.getItem(KEY))) < RENEW_MS || Math.abs(now - triedAt) < RENEW_MS / 60) return;
  triedAt = now;
  const options = { method: "POST", headers: { "X-CSRFToken": csrfToken() } };
  const response = await fetch("/stay-signed-in/", options).catch(() => undefined);
  if (response?.status === 204) localStorage.setItem(KEY, String(now));
}

// Each heartbeat, so it is never tried without a connection.
on("pushed", renew);
