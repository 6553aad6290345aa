import { Chart, Filler, LinearScale, LineElement, PointElement, ScatterController, Tooltip } from 'chart.js'

Chart.register(ScatterController, LinearScale, LineElement, PointElement, Filler, Tooltip)

export { Chart }
