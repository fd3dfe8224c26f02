// The contents close once a section is chosen.
const contents = document.querySelector(".bar details");
contents.querySelector("div").addEventListener("click", () => contents.removeAttribute("open"));

// A page on disk ignores a link's `download`, so it takes the file from a script.
let downloads;
for (const link of location.protocol === "file:" ? document.querySelectorAll("a[download]") : []) {
  link.addEventListener("click", async (event) => {
    event.preventDefault();
    const [folder, name] = link.getAttribute("href").split("/");
    downloads ??= new Promise((onload) => {
      const src = `${folder}/downloads.js`;
      document.head.append(Object.assign(document.createElement("script"), { src, onload }));
    });
    await downloads;
    const href = URL.createObjectURL(blobOf(window.downloads[`${folder}/${name}`]));
    Object.assign(document.createElement("a"), { href, download: name }).click();
  });
}

// The box under each exercise. It judges as `run.check` does, from the same key.
for (const form of document.querySelectorAll("form.check")) {
  const key = JSON.parse(form.dataset.key);
  form.addEventListener("input", () => form.elements.verdict.replaceChildren());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    form.elements.verdict.textContent = verdict(key, form.elements.number.value);
  });
}

function verdict(key, typed) {
  const latin = typed.replace(/[۰-۹٠-٩]/g, (digit) => digit.charCodeAt(0) % 16);
  const text = latin.trim().replace("−", "-").replace("٫", ".");
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  const isNear = (value, target) => Math.abs(value - target) <= key.within * Math.abs(target);
  if (!Number.isFinite(number))
    return "Not checked: type one number, with a point for its decimals and no unit.";
  if (isNear(number, key.right))
    return `Right: that is within ${+(100 * key.within).toFixed(2)} % of our answer.`;
  if (isNear(number, key.slip)) return `Not yet: that is what the usual slip gives. ${key.hint}`;
  if (isNear(-number, key.right)) return "Not yet: that has the right size, and the wrong sign.";
  const inOtherUnits = [100, 1e3, 3600, 1e6].flatMap((times) => [number * times, number / times]);
  if (key.unit === "K") inOtherUnits.push(number + 273.15);
  if (key.unit === "°C") inOtherUnits.push(number - 273.15);
  if (inOtherUnits.some((value) => isNear(value, key.right)))
    return "Not yet: that looks like the right answer in another unit.";
  return `Not yet: that is too ${number > key.right ? "high" : "low"}.`;
}
