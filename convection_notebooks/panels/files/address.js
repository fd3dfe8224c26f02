// A panel's settings and pins as a query: fluid=water&speed=2&pin=speed:5,fluid:air. Each names
// what differs from the opening, in SI. Bookmarks hold these, so the form cannot change.

function queryOf({ setup, readState, pinned }) {
  const changes = (state, sign) =>
    setup.controls
      .map(({ name, values }, place) => name + sign + values[state[place]])
      .filter((_, place) => state[place] !== setup.start[place]);
  const pins = pinned().map((state) => `pin=${changes(state, ":").join(",")}`);
  const query = [...changes(readState(), "="), ...pins].join("&");
  return query && `?${query}`;
}

// The stop for a value as it was typed, or -1; and a remark, unless that stop is the value.
function stopFor({ label, values, texts, unlisted }, typed) {
  const refusal = `${label} cannot be “${typed}”, so that is left out.`;
  if (typeof values[0] === "string") {
    return values.includes(typed) && !unlisted.includes(typed)
      ? [values.indexOf(typed)]
      : [-1, refusal];
  }
  if (!typed.trim() || !Number.isFinite(Number(typed))) return [-1, refusal];
  const number = Math.min(Math.max(typed, values[0]), values.at(-1));
  const gaps = values.map((value) => Math.abs(value - number));
  const stop = gaps.indexOf(Math.min(...gaps));
  if (values[stop] === Number(typed)) return [stop];
  return [stop, `${label} has no stop at ${typed} in SI units, so it is ${texts[stop]}.`];
}

// biome-ignore lint/correctness/noUnusedVariables: each page's own script calls it
function openQuery(panel, query, remarks = []) {
  const { controls, start } = panel.setup;
  function stateOf(pairs) {
    const state = [...start];
    pairs.forEach(([name, typed = ""], order) => {
      const place = controls.findIndex((control) => control.name === name);
      const isRepeated = pairs.findIndex(([other]) => other === name) < order;
      if (place < 0) remarks.push(`This panel has no control “${name}”, so that is left out.`);
      else if (isRepeated) remarks.push(`“${name}” is given twice, so the second is left out.`);
      else {
        const [stop, remark] = stopFor(controls[place], typed);
        if (stop >= 0) state[place] = stop;
        if (remark) remarks.push(remark);
      }
    });
    return state;
  }
  const given = new URLSearchParams(query);
  const pairsOf = (pin) => (pin ? pin.split(",").map((pair) => pair.split(/:(.*)/s)) : []);
  const state = stateOf([...given].filter(([name]) => name !== "pin"));
  panel.open(state, given.getAll("pin").map(pairsOf).map(stateOf), remarks);
}

// Calls `write(query)` after each change. A browser refuses a flood of new addresses, so a drag or
// a held key is written when it rests.
// biome-ignore lint/correctness/noUnusedVariables: each page's own script calls it
function onQuery(panel, write) {
  const REST_MS = 300;
  let resting;
  let isKeyHeld = false;
  function changed({ type, target, repeat }) {
    if (type.startsWith("key")) isKeyHeld = repeat;
    else if (target.matches(type === "click" ? ".live-buttons *" : "[data-place]")) {
      clearTimeout(resting);
      if (type === "input" || isKeyHeld) resting = setTimeout(() => write(queryOf(panel)), REST_MS);
      else write(queryOf(panel));
    }
  }
  for (const type of ["input", "change", "click", "keydown", "keyup"]) {
    panel.root.addEventListener(type, changed);
  }
}
