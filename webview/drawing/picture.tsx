import { h, type JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Picture, Shape } from '../../src/figures/shapes';
import { attributesOf } from '../../src/figures/svg';
import { useSavedPicture } from '../controls/figure';
import { useSize } from './canvas';
import { imageDataOf } from './paint-picture';

/** The page's policy lets no image load, so a bitmap is a canvas. */
function Bitmap({ shape }: { shape: Shape & { kind: 'bitmap' } }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => canvas.current?.getContext('2d')?.putImageData(imageDataOf(shape), 0, 0), [shape]);
  return (
    <foreignObject {...attributesOf(shape)}>
      <canvas ref={canvas} width={shape.across} height={shape.pixels.length / shape.across} />
    </foreignObject>
  );
}

function elementOf(shape: Shape): JSX.Element {
  if (shape.kind === 'bitmap') return <Bitmap shape={shape} />;
  if (shape.kind === 'group') return <g {...attributesOf(shape)}>{shape.shapes.map(elementOf)}</g>;
  return h(
    shape.kind,
    attributesOf(shape),
    shape.kind === 'text' && shape.text,
    shape.tip && <title>{shape.tip}</title>,
  );
}

export function PictureView({ picture }: { picture: Picture }): JSX.Element {
  const { width, height, description, shapes } = picture;
  return useMemo(
    () => (
      <svg class="picture" width={width} height={height} role="img" aria-label={description}>
        {shapes.map(elementOf)}
      </svg>
    ),
    [picture],
  );
}

interface Props {
  draw: (width: number) => Picture;
  /** What `draw` depends on. */
  inputs: unknown[];
  /** Adds what a saved figure needs to stand alone. */
  complete?: (picture: Picture) => Picture;
}

/** A picture as wide as its figure, which saves it. */
export function WidePicture({ draw, inputs, complete = (picture) => picture }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const picture = useMemo(() => (width > 0 ? draw(width) : undefined), [width, ...inputs]);
  useSavedPicture(() => complete(picture ?? draw(width)));
  return (
    <div class="wide-picture" ref={box}>
      {picture && <PictureView picture={picture} />}
    </div>
  );
}
