// Line icons on a grid of 24.
const SVG = 'http://www.w3.org/2000/svg';
const RING = 'M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0';

const PATHS = {
  alert: `${RING}M12 8v5M12 16v.1`,
  check: 'M5 12.500l4.500 4.500L19 7.500',
  chevron: 'M9.500 6l6 6-6 6',
  clock: `${RING}M12 7v5l3 2`,
  code: 'M8 7l-5 5 5 5M16 7l5 5-5 5M13.500 5l-3 14',
  copy: 'M9 9h11v11H9zM15 5V4H4v11h1',
  cross: 'M6.500 6.500l11 11M17.500 6.500l-11 11',
  download: 'M12 4v11M7 10.500l5 5 5-5M5 20h14',
  file: 'M6 3h8l5 5v13H6zM14 3v5h5',
  grid: 'M4 4h16v16H4zM4 9.500h16M4 15h16M10 4v16',
  group:
    'M9 7a3 3 0 1 0 6 0 3 3 0 1 0-6 0M3.500 16.500a3 3 0 1 0 6 0 3 3 0 1 0-6 0M14.500 16.500a3 3 0 1 0 6 0 3 3 0 1 0-6 0',
  history: 'M5 20v-7M10 20V5M15 20v-10M20 20v-4',
  key: 'M3 15.500a4.500 4.500 0 1 0 9 0 4.500 4.500 0 1 0-9 0M11 12l9-9M16.500 6.500l3 3',
  leave: 'M10 4H5v16h5M15 8l4 4-4 4M19 12H9',
  lock: 'M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3',
  people:
    'M5.500 8a3.500 3.500 0 1 0 7 0 3.500 3.500 0 1 0-7 0M3 20a6 6 0 0 1 12 0M16 4.700a3.500 3.500 0 0 1 0 6.600M18 14.800a6 6 0 0 1 3 5.200',
  plus: 'M12 5v14M5 12h14',
  question: `${RING}M9.500 9.500a2.500 2.500 0 1 1 3.500 2.300c-.7.400-1 .900-1 1.700M12 16.500v.1`,
  search: 'M4 11a7 7 0 1 0 14 0 7 7 0 1 0-14 0M16 16l4.500 4.500',
  theme: 'M20 14.500A8.500 8.500 0 0 1 9.500 4 8.500 8.500 0 1 0 20 14.500z',
  tree: 'M9 3h6v5H9zM3 16h6v5H3zM15 16h6v5h-6zM12 8v4M6 16v-4h12v4',
  upload: 'M12 16V5M7 9.500l5-5 5 5M5 20h14',
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.setAttribute('class', 'icon');
  svg.setAttribute('aria-hidden', 'true');
  svg.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', PATHS[name]);
  return svg;
}
