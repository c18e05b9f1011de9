// The mouse, touch and the keyboard.

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOM_KEYS = { "+": 1.25, "=": 1.25, "-": 0.8 };
const KEY_PIXELS = 16;
/** A pointer that has moved no further than this has tapped, and not dragged. */
const TAP_PIXELS = 4;

/**
 * Let the user move a camera over a canvas.
 *
 * `grab` is called before a turn, `move` when the camera has moved, `reset` for the first view, and
 * `point` with the pixel to probe or null.
 */
export function listen(canvas, camera, { grab, move, reset, point }) {
  const pointers = new Map();
  let travel = 0;
  const pixelOf = (event) => [event.offsetX, event.offsetY];

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    travel = pointers.size > 1 ? Infinity : 0;
    grab();
  });
  canvas.addEventListener("pointermove", (event) => {
    const [before, now] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!before) return point(now);
    const [right, down] = [now[0] - before[0], now[1] - before[1]];
    pointers.set(event.pointerId, now);
    travel += Math.hypot(right, down);
    if (travel <= TAP_PIXELS) return;
    const other = [...pointers.values()].find((pixel) => pixel !== now);
    if (other) pinch(camera, other, before, now);
    else if (event.shiftKey || event.buttons > 1) camera.pan(right, down);
    else camera.turn(right, down);
    move();
    point(null);
  });
  canvas.addEventListener("pointerup", (event) => {
    pointers.delete(event.pointerId);
    if (travel <= TAP_PIXELS) point(pixelOf(event));
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "touch" || point(null));
  canvas.addEventListener("blur", () => point(null));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("dblclick", reset);

  const wheel = (event) => {
    event.preventDefault();
    // A wheel may count in lines, and a pinch on a touchpad comes as a slow wheel with Ctrl.
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 5 : 1);
    camera.zoomAt(Math.exp(-Math.min(Math.max(pixels, -200), 200) / 500), pixelOf(event));
    move();
    point(pixelOf(event));
  };
  canvas.addEventListener("wheel", wheel, { passive: false });

  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = ARROWS[event.key]?.map((sign) => sign * KEY_PIXELS);
    if (step && event.shiftKey) camera.pan(...step);
    else if (step) {
      grab();
      camera.turn(...step);
    } else if (event.key in ZOOM_KEYS) camera.zoomAt(ZOOM_KEYS[event.key], camera.middle);
    else if (event.key === "Home" || event.key === "0") reset();
    else return;
    event.preventDefault();
    move();
    point(camera.middle);
  });
}

/** Zoom and pan as one finger moves from `before` to `now`, while the other is held. */
function pinch(camera, held, before, now) {
  const gap = (pixel) => Math.max(Math.hypot(pixel[0] - held[0], pixel[1] - held[1]), 1);
  camera.pan((now[0] - before[0]) / 2, (now[1] - before[1]) / 2);
  camera.zoomAt(gap(now) / gap(before), [(now[0] + held[0]) / 2, (now[1] + held[1]) / 2]);
}
