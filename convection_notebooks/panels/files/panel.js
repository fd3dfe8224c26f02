// Wires a panel's controls and shows its frames; no physics is here. `ask(state, isMoving)`
// promises the frame for a setting, and `whileWaiting` is said if that takes long.
// biome-ignore lint/correctness/noUnusedVariables: each page's own script calls it
function mountPanel(root, ask, whileWaiting) {
  const PIN_COLOURS = ["#AA3377", "#9A6A00", "#3A9BD4"];
  const LIFE_MS = 4000;
  const PATIENCE_MS = 700;
  const REST_MS = 200;
  const setup = JSON.parse(root.dataset.setup);
  const find = (name) => root.querySelector(`.live-${name}`);
  const inputs = [...root.querySelectorAll("[data-place]")].sort(
    (a, b) => a.dataset.place - b.dataset.place,
  );
  const readState = () => inputs.map((input) => Number(input.value));
  const moment = find("moment");
  let shown = { state: setup.start, frame: setup.frame };
  let pins = []; // each is like `shown`, but one from an address has no frame at first
  let isWaiting = false;
  let playedFrom = null;
  let resting;

  function setControls(state) {
    inputs.forEach((input, place) => {
      input.value = state[place];
      if (input.type !== "range") return;
      const text = setup.controls[place].texts[state[place]];
      input.previousElementSibling.textContent = text;
      input.setAttribute("aria-valuetext", text);
    });
  }

  function drawMoment() {
    const { frame } = shown;
    const row = frame.moments[moment?.value];
    const filled = (svg) => svg.replace(/\{(\d+)\}/g, (_, field) => row[field]);
    find("picture").innerHTML = filled(frame.picture);
    find("marker").innerHTML = filled(frame.marker);
  }

  // A number that may not belong to the controls is greyed, under the reason.
  function setStale(reason) {
    root.classList.toggle("is-stale", Boolean(reason));
    find("stale").textContent = reason;
    find("pin").disabled = Boolean(reason);
  }

  function keyEntry(sample, name) {
    const entry = document.createElement("span");
    entry.innerHTML = `<svg viewBox="0 0 34 10" aria-hidden="true">${sample}</svg>`;
    entry.append(name);
    return entry;
  }

  function drawCurves(curves, group, key) {
    find(group).innerHTML = curves.map(([paths]) => paths).join("");
    find(key).replaceChildren(...curves.map(([, name, sample]) => keyEntry(sample, name)));
  }

  function draw(state, frame) {
    setStale(frame.error ?? "");
    if (frame.error) return;
    shown = { state, frame };
    find("notice").textContent = frame.notice;
    find("fixed span").textContent = frame.fixed;
    for (const input of inputs) input.disabled = !frame.settings[input.dataset.place];
    if (moment) moment.max = frame.moments.length - 1;
    drawMoment();
    drawCurves(frame.curves, "curves", "names");
    find("picture").classList.toggle("live-doubtful", !frame.in_range);
    root.classList.toggle("is-partial", frame.is_partial);
    if (!frame.is_partial) drawCurves(frame.papers ? [frame.papers] : [], "papers", "papers-name");
    find("picture").setAttribute("aria-label", frame.description);
    root.querySelectorAll(".live-numbers b").forEach((number, place) => {
      number.textContent = frame.numbers[place];
    });
    root.querySelectorAll(".live-prompts li").forEach((prompt, place) => {
      prompt.classList.toggle("live-met", frame.met[place]);
    });
    root.dataset.shown = state;
  }

  async function frameOf(state, isMoving) {
    const patience = setTimeout(setStale, PATIENCE_MS, whileWaiting);
    const frame = await ask(state, isMoving).catch((error) => ({ error: error.message }));
    clearTimeout(patience);
    return frame;
  }

  // One request is out at a time, and the next is for where the hand is by then, so no queue
  // builds up.
  async function update(isMoving) {
    setControls(readState());
    clearTimeout(resting);
    if (isWaiting) return;
    isWaiting = true;
    let state;
    let isLater = false;
    do {
      for (const pin of pins.filter(({ frame }) => !frame?.curves)) {
        pin.frame = await frameOf(pin.state, true);
        drawPins();
      }
      state = readState();
      const frame = await frameOf(state, isMoving || isLater);
      draw(state, frame);
      clearTimeout(resting);
      if (frame.is_partial) resting = setTimeout(update, REST_MS, false);
      isLater = true;
    } while (String(state) !== String(readState()) || pins.some(({ frame }) => !frame));
    isWaiting = false;
  }

  function pinName({ frame }) {
    const changes = frame.settings.filter((one) => one && !setup.frame.settings.includes(one));
    return changes.join("; ") || "the start";
  }

  function drawPins() {
    find("pins").innerHTML = find("pin-names").innerHTML = "";
    pins.forEach((pin, place) => {
      if (!pin.frame?.curves) return;
      const { curves, marker, moments } = pin.frame;
      const coloured = (svg) => `<g style="color: ${PIN_COLOURS[place]}">${svg}</g>`;
      const point = moments.length ? "" : marker; // a drop's marker moves with time
      find("pins").innerHTML += coloured(curves.map(([paths]) => paths).join("") + point);
      for (const [, name, sample] of curves) {
        const what = curves.length > 1 ? `Pinned ${name}` : "Pinned";
        find("pin-names").append(keyEntry(coloured(sample), `${what}: ${pinName(pin)}`));
      }
    });
  }

  function pin() {
    pins = [...pins.filter((one) => !one.frame?.curves || pinName(one) !== pinName(shown)), shown];
    const oldest = pins.length > PIN_COLOURS.length && pins.shift();
    say(oldest ? `Three pins are kept, so the oldest has gone: ${pinName(oldest)}.` : "");
    drawPins();
  }

  function say(words) {
    find("said").textContent = words;
  }

  // Go to a setting, with pins at other settings.
  function open(state, pinned, remarks) {
    const isTooMany = pinned.length > PIN_COLOURS.length;
    say([...remarks, isTooMany ? "Only the last three pins are kept." : ""].join(" ").trim());
    pins = pinned.slice(-PIN_COLOURS.length).map((state) => ({ state }));
    drawPins();
    setControls(state);
    if (String(state) === String(shown.state) && !pins.length) return;
    setStale(whileWaiting);
    update(false);
  }

  function play(isOn) {
    playedFrom = isOn
      ? performance.now() - (LIFE_MS * (moment.value % moment.max)) / moment.max
      : null;
    find("play").textContent = isOn ? "Pause" : "Play";
    if (isOn) requestAnimationFrame(advance);
  }

  function advance(now) {
    if (playedFrom === null) return;
    moment.value = (moment.max * (now - playedFrom)) / LIFE_MS;
    drawMoment();
    if (moment.value === moment.max) play(false);
    else requestAnimationFrame(advance);
  }

  for (const input of inputs) {
    input.addEventListener("input", () => {
      say("");
      update(true);
    });
  }
  find("pin").addEventListener("click", pin);
  find("reset").addEventListener("click", () => {
    pins = [];
    drawPins();
    say("");
    if (moment) {
      play(false);
      moment.value = 0;
    }
    setControls(setup.start);
    update(false);
  });
  find("switch").addEventListener("click", ({ target }) => {
    const showsPicture = find("view").classList.toggle("shows-picture");
    target.textContent = showsPicture ? "Show the plot" : "Show the picture";
  });
  find("play")?.addEventListener("click", () => play(playedFrom === null));
  moment?.addEventListener("input", () => {
    play(false);
    drawMoment();
  });
  setControls(setup.start);
  draw(setup.start, setup.frame);
  const refresh = () => root.classList.contains("is-stale") && update(false);
  const pinned = () => pins.map(({ state }) => state);
  return { root, setup, setStale, refresh, open, readState, pinned };
}
