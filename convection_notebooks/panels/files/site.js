// A page of the site, or a deck. Its frames are in a script, since a page on disk cannot fetch.
const blobOf = (base64) => new Blob([Uint8Array.from(atob(base64), (one) => one.charCodeAt(0))]);
const unpack = (base64) =>
  new Response(blobOf(base64).stream().pipeThrough(new DecompressionStream("gzip"))).json();

let frames;
const ask = async (state) => {
  frames ??= unpack(window.packedFrames);
  return (await frames)[state];
};
for (const root of document.querySelectorAll(".live")) {
  const panel = mountPanel(root, ask, "Unpacking the results…");
  if (!root.closest(".explore")) continue; // a deck's address holds its slide
  onQuery(panel, (query) =>
    history.replaceState(null, "", location.pathname + query + location.hash),
  );
  addEventListener("popstate", () => openQuery(panel, location.search));
  openQuery(panel, location.search);
  document.querySelector(".explore").classList.add("is-live");
}
