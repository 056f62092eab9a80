
/** A level is a list of [time, value], each of which holds until the next. */
const levelIndex = (level, time) => Math.max(0, firstIndex(level.length, (i) => level[i][0] > time) - 1);
const levelAt = (level, time) => level[levelIndex(level, time)][1];

/** Resources or materials over time. A row has an `id`, a `level` and perhaps the `limit` of that. */
class LevelChart extends Timeline {
  constructor(id, timeWindow, rowHeight, rows) {
    const highest = (level) => greatest(level, ([, value]) => value);
    super(
        id, timeWindow, rowHeight,
        rows.map((row) => ({...row, peak: greatest([row.level, row.limit ?? []], highest)})));
  }

  describe({row: {id, level, limit}, time}) {
    if (time < this.from) return id;
    const of = limit ? ` of ${numberText(levelAt(limit, time))} in use` : ' in stock';
    return `${id}, ${wallText(Math.floor(time))}: ${numberText(levelAt(level, time))}${of}`;
  }

  /** The steps in view. Of those that fall on one pixel, it keeps the lowest, the highest and the last. */
  outline(level, yOf, base) {
    const path = new Path2D();
    path.moveTo(labelWidth, base);
    let last = base;
    for (let i = levelIndex(level, this.from); i < level.length && level[i][0] <= this.to;) {
      const x = Math.round(this.xAt(level[i][0]));
      path.lineTo(x, last);
      let [low, high] = [last, last];
      for (; i < level.length && level[i][0] <= this.to && Math.round(this.xAt(level[i][0])) === x; ++i) {
        last = yOf(level[i][1]);
        [low, high] = [Math.min(low, last), Math.max(high, last)];
      }
      for (const y of [low, high, last]) path.lineTo(x, y);
    }
    path.lineTo(this.width + 1, last);
    path.lineTo(this.width + 1, base);
    return path;
  }

  drawRow(pen, {id, level, limit, peak}, y) {
    const base = y + this.rowHeight - 6;
    const yOf = (value) => base - ((this.rowHeight - 12) * value) / (peak || 1);
    const draw = (steps, fill, stroke) => {
      const path = this.outline(steps, yOf, base);
      [pen.fillStyle, pen.strokeStyle] = [fill, stroke];
      pen.fill(path);
      pen.stroke(path);
    };
    if (limit) draw(limit, '#eef1f5', '#8a94a6');
    draw(level, '#9cc3ea', '#1d5fc2');
    this.drawName(pen, id, y + this.rowHeight / 2);
    pen.fillStyle = mutedColor;
    pen.textAlign = 'right';
    if (peak > 0) pen.fillText(numberText(peak), labelWidth - 5, y + 9);
    pen.fillText('0', labelWidth - 5, base - 3);
    pen.textAlign = 'left';
  }
}

function showLevels(timeWindow) {
  const resources = data.resources.map(({id, used, capacity}) => ({id, level: used, limit: capacity}));
  const materials = data.materials.map(({id, stock}) => ({id, level: stock}));
  return {
    resources: resources.length > 0 ? new LevelChart('resources', timeWindow, 72, resources) : null,
    materials: materials.length > 0 ? new LevelChart('materials', timeWindow, 52, materials) : null,
  };
}
