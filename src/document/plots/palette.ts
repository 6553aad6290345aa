import type { PointStyle } from 'chart.js'
import type { FigureView } from './figure.ts'

export const FONT_NAME = 'Liberation Sans'
export const FONT_FAMILY = `"${FONT_NAME}", Arial, sans-serif`

export interface Palette {
  text: string
  muted: string
  grid: string
  ground: string
  series: string[]
  /** For judgements, which differ in lightness too: low, unclear and high. */
  lights: [string, string, string]
}

/** After Okabe and Ito's colours, which stay apart in colour blindness. */
const PALETTES: Record<NonNullable<FigureView['theme']>, Palette> = {
  light: {
    text: '#1c2530',
    muted: '#66717e',
    grid: '#e4e8ec',
    ground: '#ffffff',
    series: ['#0065a4', '#c85200', '#00845f', '#a8478a', '#9a7400', '#3d97c9', '#4a4a4a'],
    lights: ['#45b892', '#f7e67e', '#a82a12'],
  },
  dark: {
    text: '#e6ebf0',
    muted: '#9aa6b2',
    grid: '#36404b',
    ground: '#1b222a',
    series: ['#62b8f0', '#ff9b54', '#3fd0a2', '#e79bcb', '#ecd34f', '#b0dcf7', '#c8c8c8'],
    lights: ['#45b892', '#f7e67e', '#c23b20'],
  },
}

const GREYS: typeof PALETTES = {
  light: {
    text: '#1a1a1a',
    muted: '#6e6e6e',
    grid: '#e6e6e6',
    ground: '#ffffff',
    series: ['#000000', '#757575', '#3d3d3d', '#949494', '#242424', '#5c5c5c', '#858585'],
    lights: ['#ababab', '#ebebeb', '#3d3d3d'],
  },
  dark: {
    ...PALETTES.dark,
    series: ['#ffffff', '#9e9e9e', '#d6d6d6', '#808080', '#ebebeb', '#b8b8b8', '#8f8f8f'],
    lights: ['#ababab', '#ebebeb', '#5c5c5c'],
  },
}

export function paletteOf({ theme = 'light', greyscale }: FigureView): Palette {
  return (greyscale ? GREYS : PALETTES)[theme]
}

export interface Look {
  colour: string
  shape?: PointStyle
  rotation?: number
}

const SHAPES: Omit<Look, 'colour'>[] = [
  { shape: 'circle' },
  { shape: 'rect' },
  { shape: 'triangle' },
  { shape: 'rectRot' },
  { shape: 'triangle', rotation: 180 },
  { shape: 'triangle', rotation: 90 },
  { shape: 'rectRounded' },
  { shape: 'triangle', rotation: 270 },
]

/** Seven colours against eight shapes: no pair comes twice within the limit of 50 levels. */
export function seriesLook(palette: Palette, index: number): Look {
  return { colour: palette.series[index % palette.series.length], ...SHAPES[index % SHAPES.length] }
}

export function faded(colour: string, opacity: number): string {
  const alpha = Math.round(opacity * 255).toString(16)
  return colour + alpha.padStart(2, '0')
}
