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
  let pins = [];
  let isWaiting = false;
  let playedFrom = null;
  let resting;

  function setControls(state) {
    inputs.forEach((input, place) => {
      input.value = state[place];
      if (input.type !== "range") return;
      input.previousElementSibling.textContent = setup.texts[place][state[place]];
      input.setAttribute("aria-valuetext", setup.texts[place][state[place]]);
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
    inputs.forEach((input, place) => {
      input.disabled = frame.idle[place];
    });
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
      state = readState();
      const patience = setTimeout(setStale, PATIENCE_MS, whileWaiting);
      const request = ask(state, isMoving || isLater);
      const frame = await request.catch((error) => ({ error: error.message }));
      clearTimeout(patience);
      draw(state, frame);
      clearTimeout(resting);
      if (frame.is_partial) resting = setTimeout(update, REST_MS, false);
      isLater = true;
    } while (String(state) !== String(readState()));
    isWaiting = false;
  }

  function drawPins() {
    find("pins").innerHTML = "";
    find("pin-names").innerHTML = "";
    for (const { state, frame, colour } of pins) {
      const paths = frame.curves.map(([paths]) => paths).join("");
      find("pins").innerHTML += `<g style="color: ${colour}">${paths}</g>`;
      const changes = state.flatMap((stop, place) =>
        stop === setup.start[place] || frame.idle[place] ? [] : setup.texts[place][stop],
      );
      const sample = `<path d="M0 5h34" stroke="${colour}" stroke-width="2"/>`;
      find("pin-names").append(keyEntry(sample, `Pinned: ${changes.join(", ") || "the start"}`));
    }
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

  for (const input of inputs) input.addEventListener("input", () => update(true));
  find("pin").addEventListener("click", () => {
    const others = pins.filter(({ state }) => String(state) !== String(shown.state));
    pins = others.slice(1 - PIN_COLOURS.length);
    const colour = PIN_COLOURS.find((one) => !pins.some((pin) => pin.colour === one));
    pins.push({ ...shown, colour });
    drawPins();
  });
  find("reset").addEventListener("click", () => {
    pins = [];
    drawPins();
    if (moment) {
      play(false);
      moment.value = 0;
    }
    setControls(setup.start);
    update(false);
  });
  find("play")?.addEventListener("click", () => play(playedFrom === null));
  moment?.addEventListener("input", () => {
    play(false);
    drawMoment();
  });
  setControls(setup.start);
  draw(setup.start, setup.frame);
  return { setStale, refresh: () => root.classList.contains("is-stale") && update(false) };
}
