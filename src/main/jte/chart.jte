@import io.woestream.report.Chart
@param Chart chart
<figure>
  <figcaption>${chart.title()}</figcaption>
  <svg viewBox="0 0 ${Chart.WIDTH} ${Chart.HEIGHT}" role="img" aria-label="${chart.title()}">
  @for(var shape : chart.shapes())
    <path class="${shape.style()}" d="${shape.path()}">@if(!shape.tip().isEmpty())<title>${shape.tip()}</title>@endif</path>
  @endfor
  @for(var label : chart.labels())
    <text x="${label.x()}" y="${label.y()}" text-anchor="${label.style()}">${label.text()}</text>
  @endfor
  </svg>
</figure>
