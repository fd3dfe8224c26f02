// The page of `convect app`: five panels on tabs. Frames come over one socket, in the order of
// their requests.
const LOST =
  "The connection to the app is lost. It will return by itself, with your settings. " +
  "If it does not, check the network and that the app is running.";
const OUR_CODES = [1003, 1013]; // other reasons for closing are in the server library's words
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
  socket.onclose = (event) => reconnect(OUR_CODES.includes(event.code) ? event.reason : LOST);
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

// A tab's link holds its panel's settings, and the address is the link of the tab in view.
const links = [...document.querySelectorAll("nav a")];
panels.forEach((panel, place) => {
  onQuery(panel, (query) => {
    links[place].hash = pages[place].dataset.key + query;
    if (!pages[place].hidden) history.replaceState(null, "", links[place].hash);
  });
});

function showTab() {
  const [key, query = ""] = location.hash.slice(1).split(/(\?.*)/s);
  const named = pages.findIndex((page) => page.dataset.key === key);
  const chosen = Math.max(named, 0);
  pages.forEach((page, place) => {
    page.hidden = place !== chosen;
    links[place].setAttribute("aria-current", place === chosen);
  });
  document.title = pages[chosen].querySelector("h1").textContent;
  const remarks = location.search ? ["Settings before the # are left out: put them last."] : [];
  if (key && named < 0) remarks.push(`There is no panel “${key}”, so this is the first.`);
  links[chosen].hash = pages[chosen].dataset.key + query;
  openQuery(panels[chosen], query, remarks);
}
addEventListener("hashchange", showTab);
showTab();
