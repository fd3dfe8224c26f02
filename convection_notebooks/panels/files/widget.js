const NO_KERNEL =
  "The kernel is not answering, so these numbers are old. " +
  "If it is busy, wait. If not, choose Run ▸ Run All Cells.";

// The panel in JupyterLab: frames come from the kernel. One widget may have several views, so
// each names itself.
export default {
  render({ model, el }) {
    const view = Math.random();
    let deliver;
    const receive = (message) => message.view === view && deliver(message.frame);
    model.on("msg:custom", receive);
    el.innerHTML = model.get("markup");
    const ask = (state, isMoving) =>
      new Promise((resolve) => {
        deliver = resolve;
        try {
          model.send({ view, state, is_moving: isMoving });
        } catch {
          resolve({ error: NO_KERNEL });
        }
      });
    const panel = mountPanel(el.firstElementChild, ask, NO_KERNEL);
    model.on("comm_live_update", () => panel.setStale(NO_KERNEL));
    return () => model.off("msg:custom", receive);
  },
};
