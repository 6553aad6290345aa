import { Chart, Filler, Legend, LinearScale, LineElement, PointElement, ScatterController, Tooltip } from 'chart.js'

Chart.register(ScatterController, LinearScale, LineElement, PointElement, Filler, Legend, Tooltip)

export { Chart }
