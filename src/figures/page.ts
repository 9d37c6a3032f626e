// What a picture needs to stand alone in a file.
import { fittedText, widthOf } from './labels';
import { moved, rectangle, type Picture } from './shapes';

const MARGIN = 14;
const TITLE_HEIGHT = 26;

export function titled(picture: Picture, title: string, detail = ''): Picture {
  const room = Math.min(picture.width, widthOf(title, 15));
  return {
    width: picture.width + 2 * MARGIN,
    height: picture.height + TITLE_HEIGHT + 2 * MARGIN,
    description: `${title}. ${picture.description}`,
    shapes: [
      fittedText(title, MARGIN, MARGIN + 8, room, { bold: true, size: 13 }),
      fittedText(detail, MARGIN + room + 8, MARGIN + 8, Math.max(0, picture.width - room - 8), { muted: true }),
      moved(MARGIN, MARGIN + TITLE_HEIGHT, picture.shapes),
    ],
  };
}

export function onPaper(picture: Picture): Picture {
  const { width, height } = picture;
  return { ...picture, shapes: [rectangle({ left: 0, top: 0, width, height }, { fill: '#fff' }), ...picture.shapes] };
}
