import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { freshContext, useSize } from '../drawing/canvas';
import { sequentialScale, surveyValues } from '../../src/figures/colour-scale';
import { paint, paintImage } from '../heatmap/paint';
import { display } from '../state/view';
import type { Drawing } from '../../src/figures/drawing-style';

interface Props {
  values: Float64Array;
  drawing: Drawing;
  description: string;
}

/** Three or four channels are taken as red, green and blue. Any other planes are laid side by side. */
export function ProfileImage({ values, drawing, description }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(box);
  const { colourMap, scale: kind } = display.value;

  useLayoutEffect(() => {
    const [height, width] = drawing.shape;
    const planes = values.length / (height * width);
    const at = (y: number, x: number, plane: number): number =>
      values[drawing.byColumn ? (plane * width + x) * height + y : (y * width + x) * planes + plane];
    const inColour = planes === 3 || planes === 4;
    const across = inColour ? width : width * planes;
    const zoom = Math.min(size.width / across, size.height / height);
    const frame = { left: (size.width - zoom * across) / 2, top: 0, width: zoom * across, height: zoom * height };
    const context = freshContext(canvas.current as HTMLCanvasElement, size);
    const scale = sequentialScale(colourMap, kind === 'auto' ? 'linear' : kind, surveyValues(values).max);

    if (inColour) {
      const channels = new Uint8ClampedArray(4 * height * width).map((_, i) =>
        i % 4 === 3 ? 255 : scale.step(at(Math.floor(i / 4 / width), (i >> 2) % width, i % 4)),
      );
      return paintImage(context, frame, new ImageData(channels, width, height));
    }
    const laidOut = values.map((_, i) => at(Math.floor(i / across), i % width, Math.floor((i % across) / width)));
    paint(context, frame, { values: laidOut, width: across, height }, scale);
  }, [values, String(drawing.shape), drawing.byColumn, size, colourMap, kind]);

  return (
    <div class="canvas-box" ref={box}>
      <canvas ref={canvas} role="img" aria-label={description} />
    </div>
  );
}
