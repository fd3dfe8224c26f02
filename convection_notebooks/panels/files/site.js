// A page of the site. Its frames are in a script, since a page on disk cannot fetch.
async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).json();
}

let frames;
if (document.querySelector(".live")) {
  const ask = async (state) => {
    frames ??= unpack(window.packedFrames);
    return (await frames)[state];
  };
  mountPanel(document.querySelector(".live"), ask, "Unpacking the results…");
  document.querySelector(".explore").classList.add("is-live");
}
