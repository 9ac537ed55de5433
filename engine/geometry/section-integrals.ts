import { Immersion } from './solid.js';
import type { SectionFrame, Station } from './station.js';

/** Over some edges, the integrals in dy of 1, 2y, 3y^2, 2z, 6yz and 3z^2. */
class EdgeSums {
  one = 0;
  y = 0;
  yy = 0;
  z = 0;
  yz = 0;
  zz = 0;
}

/**
 * Integrates stations below a plane. Each outline is carried along to its two neighbours with a weight that falls
 * from 1 to 0, and cut by the waterline wherever it is. So immersed properties blend linearly between stations,
 * a prism is exact, and the waterplane area is exactly the derivative of the volume.
 *
 * In a section, y runs along the waterline and z up from it; Green's theorem turns areas into sums over edges.
 * Until the waterline passes a vertex these are polynomials in l, so each such piece is integrated in closed form.
 *
 * This is the innermost loop of every analysis. Its methods share fields and destructure no arrays, because passing
 * numbers in either way would allocate.
 */
export class SectionIntegrator {
  /** In the section's axes: its t is y, and its v is z. */
  private readonly sums = new Immersion();
  private readonly wet = new EdgeSums();
  /** Edges that the waterline crosses somewhere along the station's reach: y1, z1, y2, z2. */
  private readonly cut: Float64Array;
  private cutLength = 0;
  /** Ascending: the ends of the station's reach, and between them where the waterline passes a vertex. */
  private readonly breaks: Float64Array;
  private breakCount = 0;
  private top = 0;

  constructor(
    mostEdges: number,
    readonly frame: SectionFrame,
  ) {
    this.cut = new Float64Array(mostEdges * 4);
    this.breaks = new Float64Array(mostEdges + 2);
  }

  /** Adds `factor` times what lies below the frame's plane, between two positions. */
  integrate(stations: readonly Station[], from: number, to: number, into: Immersion, factor: number): void {
    const { breaks } = this;
    this.sums.clear();
    for (let index = 0; index < stations.length; index++) {
      const station = stations[index];
      const before = index > 0 ? stations[index - 1] : station;
      const after = index < stations.length - 1 ? stations[index + 1] : station;
      breaks[0] = Math.max(before.l, from);
      breaks[1] = Math.min(after.l, to);
      if (breaks[0] >= breaks[1] || !this.sortEdges(station.edges)) continue;
      for (let piece = 1; piece < this.breakCount; piece++)
        if (breaks[piece - 1] < breaks[piece]) this.addPiece(piece, before, station, after);
    }
    this.finish(into, factor);
  }

  /** Sums the edges that are wet all along the station's reach and lists those that are cut. False if all are dry. */
  private sortEdges(edges: Float64Array): boolean {
    const { upT, upV, height, slope } = this.frame;
    const { cut, wet, breaks } = this;
    const first = breaks[0];
    const last = breaks[1];
    const lowest = height + Math.min(slope * first, slope * last);
    const highest = height + Math.max(slope * first, slope * last);
    let one = 0;
    let y = 0;
    let yy = 0;
    let z = 0;
    let yz = 0;
    let zz = 0;
    let length = 0;
    let count = 2;
    let top = -Infinity;
    let bottom = Infinity;
    for (let at = 0; at < edges.length; at += 4) {
      const z1 = edges[at] * upT + edges[at + 1] * upV;
      const z2 = edges[at + 2] * upT + edges[at + 3] * upV;
      if (z1 > top) top = z1;
      if (z1 < bottom) bottom = z1;
      if (z1 >= highest && z2 >= highest) continue;
      const y1 = edges[at] * upV - edges[at + 1] * upT;
      const y2 = edges[at + 2] * upV - edges[at + 3] * upT;
      if (z1 < lowest && z2 < lowest) {
        const dy = y2 - y1;
        one += dy;
        y += dy * (y1 + y2);
        yy += dy * (y1 * y1 + y1 * y2 + y2 * y2);
        z += dy * (z1 + z2);
        yz += dy * (y1 * (2 * z1 + z2) + y2 * (z1 + 2 * z2));
        zz += dy * (z1 * z1 + z1 * z2 + z2 * z2);
        continue;
      }
      cut[length++] = y1;
      cut[length++] = z1;
      cut[length++] = y2;
      cut[length++] = z2;
      if (z1 <= lowest || z1 >= highest) continue;
      const passing = Math.min(last, Math.max(first, (z1 - height) / slope));
      let place = count++;
      for (; breaks[place - 1] > passing; place--) breaks[place] = breaks[place - 1];
      breaks[place] = passing;
    }
    wet.one = one;
    wet.y = y;
    wet.yy = yy;
    wet.z = z;
    wet.yz = yz;
    wet.zz = zz;
    this.cutLength = length;
    this.breakCount = count;
    this.top = top;
    return bottom < highest;
  }

  /** The piece that ends at a break. Polynomials are in x, which runs aft from `l`, its nearest point to the station. */
  private addPiece(piece: number, before: Station, station: Station, after: Station): void {
    const { cut, wet, sums, breaks } = this;
    const { height, slope } = this.frame;
    const l = Math.min(breaks[piece], Math.max(breaks[piece - 1], station.l));
    const start = breaks[piece - 1] - l;
    const end = breaks[piece] - l;
    const level = height + slope * l;
    const middle = level + (slope * (start + end)) / 2;
    let one = wet.one;
    let y = wet.y;
    let yy = wet.yy;
    let z = wet.z;
    let yz = wet.yz;
    let zz = wet.zz;
    // The waterline's breadth and its first and second moments in y: their coefficients of x, x^2 and x^3.
    let breadth1 = 0;
    let first1 = 0;
    let first2 = 0;
    let second1 = 0;
    let second2 = 0;
    let second3 = 0;
    for (let at = 0; at < this.cutLength; at += 4) {
      let y1 = cut[at];
      let z1 = cut[at + 1];
      let y2 = cut[at + 2];
      let z2 = cut[at + 3];
      if (z1 >= middle && z2 >= middle) continue;
      if (z1 >= middle || z2 >= middle) {
        // Rounding must not carry the crossing off an edge that is all but level.
        const startShare = Math.min(1, Math.max(0, (level + slope * start - z1) / (z2 - z1)));
        const endShare = Math.min(1, Math.max(0, (level + slope * end - z1) / (z2 - z1)));
        const drift = ((y2 - y1) * (endShare - startShare)) / (end - start);
        const crossing = y1 + (y2 - y1) * startShare - drift * start;
        const widening = z1 < middle ? drift : -drift;
        breadth1 += widening;
        first1 += widening * crossing;
        first2 += (widening * drift) / 2;
        second1 += widening * crossing * crossing;
        second2 += widening * drift * crossing;
        second3 += (widening * drift * drift) / 3;
        if (z1 < middle) {
          y2 = crossing;
          z2 = level;
        } else {
          y1 = crossing;
          z1 = level;
        }
      }
      const dy = y2 - y1;
      one += dy;
      y += dy * (y1 + y2);
      yy += dy * (y1 * y1 + y1 * y2 + y2 * y2);
      z += dy * (z1 + z2);
      yz += dy * (y1 * (2 * z1 + z2) + y2 * (z1 + 2 * z2));
      zz += dy * (z1 * z1 + z1 * z2 + z2 * z2);
    }
    // Under water the outline closes and these sums are zero; rounding must not leave a sliver of waterplane.
    if (middle > this.top) one = y = yy = 0;

    // The weight is `here` at x = 0 and linear on either side; w0 to w3 are its integrals times 1, x, x^2 and x^3.
    const rising = breaks[piece - 1] < station.l ? 1 / (station.l - before.l) : 0;
    const falling = breaks[piece] > station.l ? 1 / (station.l - after.l) : 0;
    const here = l < station.l ? (l - before.l) * rising : l > station.l ? (l - after.l) * falling : 1;
    const start2 = start * start;
    const end2 = end * end;
    const w0 = here * (end - start) + (falling * end2 - rising * start2) / 2;
    const w1 = (here * (end2 - start2)) / 2 + (falling * end2 * end - rising * start2 * start) / 3;
    const w2 = (here * (end2 * end - start2 * start)) / 3 + (falling * end2 * end2 - rising * start2 * start2) / 4;
    const w3 =
      (here * (end2 * end2 - start2 * start2)) / 4 +
      (falling * end2 * end2 * end - rising * start2 * start2 * start) / 5;

    const area = level * one - z / 2;
    const gained = slope * (one * w1 + (breadth1 * w2) / 2);
    const volume = area * w0 + gained;
    sums.volume += volume;
    sums.volumeL += volume * l + area * w1 + slope * (one * w2 + (breadth1 * w3) / 2);
    sums.volumeT += ((level * y) / 2 - yz / 6) * w0 + slope * ((y * w1 + first1 * w2) / 2 + (first2 * w3) / 3);
    sums.volumeV +=
      ((level * level * one) / 2 - zz / 6) * w0 +
      level * gained +
      slope * slope * ((one * w2) / 2 + (breadth1 * w3) / 3);

    const surface = one * w0 + breadth1 * w1;
    const surfaceX = one * w1 + breadth1 * w2;
    const surfaceXX = one * w2 + breadth1 * w3;
    const surfaceY = (y / 2) * w0 + first1 * w1 + first2 * w2;
    const surfaceXY = (y / 2) * w1 + first1 * w2 + first2 * w3;
    sums.area += surface;
    sums.areaL += l * surface + surfaceX;
    sums.areaT += surfaceY;
    sums.areaV += level * surface + slope * surfaceX;
    sums.areaLL += l * (l * surface + 2 * surfaceX) + surfaceXX;
    sums.areaTT += (yy / 3) * w0 + second1 * w1 + second2 * w2 + second3 * w3;
    sums.areaVV += level * (level * surface + 2 * slope * surfaceX) + slope * slope * surfaceXX;
    sums.areaLT += l * surfaceY + surfaceXY;
    sums.areaLV += level * (l * surface + surfaceX) + slope * (l * surfaceX + surfaceXX);
    sums.areaTV += level * surfaceY + slope * surfaceXY;
  }

  /** Turns the sums back into ship axes: t = c y + s z, v = c z - s y. */
  private finish(into: Immersion, factor: number): void {
    const { sums } = this;
    const { upT: s, upV: c } = this.frame;
    const surface = factor / this.frame.size;
    into.volume += factor * sums.volume;
    into.volumeL += factor * sums.volumeL;
    into.volumeT += factor * (c * sums.volumeT + s * sums.volumeV);
    into.volumeV += factor * (c * sums.volumeV - s * sums.volumeT);
    into.area += surface * sums.area;
    into.areaL += surface * sums.areaL;
    into.areaT += surface * (c * sums.areaT + s * sums.areaV);
    into.areaV += surface * (c * sums.areaV - s * sums.areaT);
    into.areaLL += surface * sums.areaLL;
    into.areaTT += surface * (c * c * sums.areaTT + 2 * c * s * sums.areaTV + s * s * sums.areaVV);
    into.areaVV += surface * (s * s * sums.areaTT - 2 * c * s * sums.areaTV + c * c * sums.areaVV);
    into.areaLT += surface * (c * sums.areaLT + s * sums.areaLV);
    into.areaLV += surface * (c * sums.areaLV - s * sums.areaLT);
    into.areaTV += surface * (c * s * (sums.areaVV - sums.areaTT) + (c * c - s * s) * sums.areaTV);
  }
}
