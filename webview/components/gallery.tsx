import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { galleryKey, galleryOf, galleryTitle } from '../../src/figures/gallery';
import type { Subject } from '../../src/figures/subject';
import { Figure } from '../controls/figure';
import { useSize } from '../drawing/canvas';
import { CardGrid } from '../drawing/cards';
import { select } from '../state/runs';

export function Gallery({ subject }: { subject: Subject }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const room = useSize(box);
  const cards = useMemo(() => room.width > 0 && galleryOf(subject, room), [subject, room]);
  return (
    <div class="gallery">
      <Figure title={galleryTitle(subject)} detail={galleryKey(subject)}>
        <div class="gallery-room" ref={box}>
          {cards && <CardGrid cards={cards} onPick={select} />}
        </div>
      </Figure>
    </div>
  );
}
