// Sizes the playground's plain iframes, for editors that delete <leash-playground>.

/** @param {URL} site the playground's folder */
export function sizeFrames(site) {
  const frames = () => [...document.querySelectorAll("iframe")].filter((frame) => frame.src.startsWith(`${site.origin}/`));
  addEventListener("message", ({ source, origin, data }) => {
    // A sandbox may leave a frame with no origin.
    if (data?.leash !== "size" || !(data.detail > 0) || ![site.origin, "null"].includes(origin)) return;
    const frame = frames().find((frame) => frame.contentWindow === source);
    if (!frame) return;
    const border = getComputedStyle(frame).boxSizing === "border-box" ? frame.offsetHeight - frame.clientHeight : 0;
    frame.style.height = `${Number(data.detail) + border}px`;
  });
  // A frame that loaded before this script has told its height to nobody.
  for (const frame of frames()) frame.contentWindow?.postMessage({ leash: "measure" }, "*");
}
