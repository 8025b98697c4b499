/** Natural Earth's 1:110m outlines, which are in the public domain. */
import { feature, mesh } from "topojson-client";
import atlas from "world-atlas/countries-110m.json";

type Topology = Parameters<typeof feature>[0];
const world = atlas as unknown as Topology;

export const LAND = feature(world, world.objects.land);
export const BORDERS = mesh(world, world.objects.countries as Parameters<typeof mesh>[1], (a, b) => a !== b);
