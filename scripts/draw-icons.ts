// Draws icon.png from icon.svg. electron-builder makes each system's own icon files from the PNG.
import { readFileSync, writeFileSync } from 'node:fs'
import { createCanvas, loadImage } from '@napi-rs/canvas'

const SIZE = 1024
const canvas = createCanvas(SIZE, SIZE)
canvas.getContext('2d').drawImage(await loadImage(readFileSync('resources/icons/icon.svg')), 0, 0, SIZE, SIZE)
writeFileSync('resources/icons/icon.png', canvas.toBuffer('image/png'))
