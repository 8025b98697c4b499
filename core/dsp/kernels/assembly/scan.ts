// Between one scan's pixels and the phase of its samples. Arrays are f32, phases are in turns and times in samples.

/**
 * Writes the phase of each sample from `first` up to `end`, for `count` pixels that begin at time `edge` with phase `phase`.
 * A pixel's frequency is `low` plus `perLevel` times its level. Gives the phase at the end.
 */
export function modulateScan(
  levels: usize,
  count: i32,
  edge: f64,
  pixelSamples: f64,
  low: f64,
  perLevel: f64,
  phase: f64,
  turns: usize,
  first: i32,
  end: i32,
  scratch: usize,
): f64 {
  for (let x = 0; x < count; x++) {
    const step = (low + perLevel * <f64>load<f32>(levels + (x << 2))) * pixelSamples;
    store<f64>(scratch + (x << 4), phase);
    store<f64>(scratch + (x << 4), step, 8);
    phase += step;
  }
  const pixelsPerSample = 1 / pixelSamples;
  for (let sample = first; sample < end; sample++) {
    const place = (<f64>sample - edge) * pixelsPerSample;
    const x = max(0, min(count - 1, <i32>place));
    const reached = load<f64>(scratch + (x << 4)) + load<f64>(scratch + (x << 4), 8) * (place - <f64>x);
    store<f32>(turns + (sample << 2), <f32>(reached - floor(reached)));
  }
  return phase - floor(phase);
}

/** Catmull-Rom: the fastest modes have barely one sample to a pixel. */
function leadAt(leads: usize, time: f64): f64 {
  const whole = floor(time);
  const t = time - whole;
  const at = leads + ((<i32>whole - 1) << 2);
  const before = <f64>load<f32>(at);
  const from = <f64>load<f32>(at, 4);
  const to = <f64>load<f32>(at, 8);
  const after = <f64>load<f32>(at, 12);
  const bend = 2 * before - 5 * from + 4 * to - after + t * (3 * (from - to) + after - before);
  return from + 0.5 * t * (to - before + t * bend);
}

/** Adds to each pixel `scale` times the lead that is gained across it. The leads at the scan's two ends are given. */
export function demodulateScan(
  leads: usize,
  start: f64,
  pixelSamples: f64,
  firstLead: f64,
  lastLead: f64,
  scale: f64,
  levels: usize,
  count: i32,
): void {
  let previous = firstLead;
  for (let x = 1; x <= count; x++) {
    const lead = x < count ? leadAt(leads, start + <f64>x * pixelSamples) : lastLead;
    const at = levels + ((x - 1) << 2);
    store<f32>(at, load<f32>(at) + <f32>((lead - previous) * scale));
    previous = lead;
  }
}
