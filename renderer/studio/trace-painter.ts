const FILL_OPACITY = 0.16;
const LINE_PIXELS = 1.6;

/** Draws the spectrum above the waterfall. As SVG it would have the page laid out again for every reading. */
export class TracePainter {
  private readonly context: CanvasRenderingContext2D;
  private readonly colour: string;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
    this.colour = getComputedStyle(canvas).getPropertyValue("--screen-blue");
  }

  /** Heights run from 0 to 1. */
  show(heights: Float32Array): void {
    const { context, colour } = this;
    const { width, height } = this.canvas;
    const step = width / heights.length;
    context.reset();
    context.moveTo(-2, 2 * height);
    for (let at = 0; at < heights.length; at++) context.lineTo((at + 0.5) * step, (1 - heights[at]) * height);
    context.lineTo(width + 2, 2 * height);
    Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: LINE_PIXELS });
    context.stroke();
    context.globalAlpha = FILL_OPACITY;
    context.fill();
  }
}
