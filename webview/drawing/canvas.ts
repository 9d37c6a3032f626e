import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { shortened } from '../../src/figures/labels';
import type { Size } from '../../src/figures/shapes';

export type { Size };

export function useSize(element: RefObject<HTMLElement>): Size {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    const measure = (): void => {
      const [width, height] = [target.clientWidth, target.clientHeight];
      setSize((known) => (known.width === width && known.height === height ? known : { width, height }));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** A blank context that measures in CSS pixels and is sharp on any screen. */
export function freshContext(canvas: HTMLCanvasElement, { width, height }: Size): CanvasRenderingContext2D {
  const [across, down] = [width, height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}

export function shorten(context: CanvasRenderingContext2D, text: string, room: number): string {
  return shortened(text, room, (each) => context.measureText(each).width);
}
