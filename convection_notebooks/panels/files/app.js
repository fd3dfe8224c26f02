// The page of `convect app`: five panels on tabs. Frames come over one socket, in the order of
// their requests.
const LOST =
  "The connection to the app is lost. It will return by itself, with your settings. " +
  "If it does not, check the network and that the app is running.";
const SILENCE_MS = 8000; // a phone that slept may not know that its socket is dead
let socket;
let reason = "Connecting…";
const waiting = [];

function connect() {
  socket = new WebSocket(new URL("frames", location.href).href.replace(/^http/, "ws"));
  socket.onopen = () => {
    for (const panel of panels) panel.refresh();
  };
  socket.onmessage = (event) => waiting.shift()(JSON.parse(event.data));
  socket.onclose = (event) => reconnect(event.reason || LOST);
}

function reconnect(why) {
  socket.onmessage = socket.onclose = null;
  socket.close();
  reason = why;
  for (const deliver of waiting.splice(0)) deliver({ error: reason });
  for (const panel of panels) panel.setStale(reason);
  setTimeout(connect, 1000 + 1000 * Math.random()); // so that a class does not return all at once
}

async function ask(key, state, isMoving) {
  if (socket.readyState !== WebSocket.OPEN) return { error: reason };
  socket.send(JSON.stringify({ key, state, is_moving: isMoving }));
  const silence = setTimeout(reconnect, SILENCE_MS, LOST);
  const frame = await new Promise((resolve) => waiting.push(resolve));
  clearTimeout(silence);
  return frame;
}

const pages = [...document.querySelectorAll("section")];
const panels = pages.map((page) =>
  mountPanel(
    page.querySelector(".live"),
    (state, isMoving) => ask(page.dataset.key, state, isMoving),
    "Waiting for the app…",
  ),
);
connect();

function showTab() {
  const chosen = pages.find((page) => `#${page.dataset.key}` === location.hash) ?? pages[0];
  for (const page of pages) page.hidden = page !== chosen;
  for (const link of document.querySelectorAll("nav a")) {
    link.setAttribute("aria-current", link.hash === `#${chosen.dataset.key}`);
  }
}
addEventListener("hashchange", showTab);
showTab();
