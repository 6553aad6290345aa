// Saves runs until it is killed, and prints each one's id once it is saved.
import { randomBytes } from 'node:crypto'
import { writeSync } from 'node:fs'
import { Project } from '../../../src/main/project/project.ts'
import { runContent } from './samples.ts'

const project = Project.open(process.argv[2])
for (;;) writeSync(1, `${project.addRun(1, runContent(randomBytes(10_000).toString('base64')))}\n`)
