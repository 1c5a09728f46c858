import type { FrameStats, Spread } from '../studio/frame-meter.ts'
import type { Studio } from '../studio/studio.ts'
import { saveText } from '../tools/saving.ts'
import { buttons, note, type Page, reading } from './menu.ts'
import { sessionRows, webglRows } from './runtime-rows.ts'

const times = ({ median, p99 }: Spread) =>
  `${median.toFixed(1)} ms as a rule, ${p99.toFixed(1)} ms at the 99th percentile`

const graspText = ({ frames, scriptMs }: FrameStats) => (frames > 0 ? times(scriptMs) : 'Grasp something first')

function saveReport(studio: Studio): void {
  const { performanceReport, immersion = 'none', input } = studio.state.device
  const report = { ...performanceReport, immersion, input, parts: studio.editor.state.model.system.instances.size }
  saveText(studio, 'speed-report.json', `${JSON.stringify(report, undefined, 2)}\n`)
}

export const performancePage: Page = {
  id: 'performance',
  title: 'Performance',
  icon: 'Gauge',
  rows(studio) {
    const { performanceReport } = studio.state.device
    if (!performanceReport) return [note('Measuring…')]
    const { recent, grasping, heapMegabytes, session, webgl } = performanceReport
    return [
      reading('Timer', 'Frame time', times(recent.frameMs)),
      reading('Cpu', 'Script time', times(recent.scriptMs)),
      reading('Hand', 'Script time in a grasp', graspText(grasping)),
      reading('Triangle', 'Draw calls', `${recent.drawCalls}, with ${recent.triangles.toLocaleString('en')} triangles`),
      reading(
        'MemoryStick',
        'Memory',
        heapMegabytes ? `${heapMegabytes} MB, without the kernel` : 'This browser does not tell',
      ),
      buttons({
        label: 'Save report',
        icon: 'Download',
        hint: 'Download these figures, with what the device says of itself.',
        run: () => saveReport(studio),
      }),
      ...(session ? sessionRows(session) : []),
      ...webglRows(webgl),
    ]
  },
}
