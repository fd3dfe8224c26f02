// A page of the site. Its frames are in a script, since a page on disk cannot fetch.
const blobOf = (base64) => new Blob([Uint8Array.from(atob(base64), (one) => one.charCodeAt(0))]);
const unpack = (base64) =>
  new Response(blobOf(base64).stream().pipeThrough(new DecompressionStream("gzip"))).json();

let frames;
if (document.querySelector(".live")) {
  const ask = async (state) => {
    frames ??= unpack(window.packedFrames);
    return (await frames)[state];
  };
  const panel = mountPanel(document.querySelector(".live"), ask, "Unpacking the results…");
  onQuery(panel, (query) =>
    history.replaceState(null, "", location.pathname + query + location.hash),
  );
  addEventListener("popstate", () => openQuery(panel, location.search));
  openQuery(panel, location.search);
  document.querySelector(".explore").classList.add("is-live");
}
