import { greatCircleKm } from "../../model/geo.ts";
import type { Bounds } from "../bounds.ts";

/** In levels, this is what stays between searches: each reads what more it needs. */
const TILE_CACHE_MB = { onOneLevel: 64, inLevels: 24 };
/** Valhalla reserves room for millions by default; a search that needs more grows. */
const RESERVED_LABELS = 50_000;
const UNLIMITED = 100_000_000;
/**
 * A matrix gives up where a route's cost passes the time of this distance at 56 km/h, and then reports no road.
 * A few kilometres of mountain track cost as much as hundreds of highway, so it is far beyond the map's size.
 */
const LEAST_REACH_KM = 4000;
const REACH_PER_DIAGONAL = 4;

/** Not used, but Valhalla does not start without it. */
const MAP_MATCHING = {
  mode: "auto",
  customizable: [],
  grid: { size: 500, cache_size: 1 },
  default: {
    sigma_z: 4,
    gps_accuracy: 5,
    beta: 3,
    max_route_distance_factor: 5,
    max_route_time_factor: 5,
    max_search_radius: 100,
    breakage_distance: 2000,
    interpolation_distance: 10,
    search_radius: 50,
    geometry: false,
    route: true,
    turn_penalty_factor: 0,
  },
};

/**
 * How far from its ends a search in levels keeps to local roads (2) and to secondary ones (1): until it has gone so many
 * metres, and has also met so many ways up. It then goes on for a number of steps, in case a better route turns up.
 */
const IN_LEVELS = {
  hierarchy_limits: {
    max_up_transitions: { 1: 100, 2: 50 },
    expand_within_distance: { 0: UNLIMITED, 1: 10_000, 2: 2500 },
  },
  max_iterations: 1000,
  allow_second_pass: true,
  max_reserved_locations: 0,
};

/** On a small map, one level: a search of every road gains nothing from more, and going backward it misprices turns between them. */
export function buildConfig(tileFolder: string, inLevels: boolean): object {
  return {
    logging: { type: "std_out", color: false },
    mjolnir: { tile_dir: tileFolder, include_pedestrian: false, include_bicycle: false, hierarchy: inLevels },
  };
}

function serviceLimits({ south, west, north, east }: Bounds): object {
  const diagonalKm = greatCircleKm({ lat: south, lon: west }, { lat: north, lon: east });
  const costing = {
    max_distance: UNLIMITED,
    max_locations: 2,
    max_matrix_distance: Math.round(1000 * Math.max(LEAST_REACH_KM, REACH_PER_DIAGONAL * diagonalKm)),
    max_matrix_location_pairs: UNLIMITED,
  };
  return {
    truck: costing,
    auto: costing,
    allow_hard_exclusions: true,
    max_exclude_locations: UNLIMITED,
    max_timedep_distance: UNLIMITED,
    max_distance_disable_hierarchy_culling: UNLIMITED,
    max_reachability: 100,
    max_radius: 200,
    // Valhalla does not start without the rest, though none of it is used.
    pedestrian: { ...costing, min_multimodal_walking_distance: 1, max_multimodal_walking_distance: 1 },
    isochrone: { max_contours: 1, max_time_contour: 1, max_distance: 1, max_locations: 1, max_distance_contour: 1 },
    trace: {
      max_distance: 1,
      max_gps_accuracy: 1,
      max_search_radius: 1,
      max_shape: 1,
      max_alternates: 0,
      max_alternates_shape: 1,
    },
    skadi: { max_shape: 1, min_resample: 1 },
    max_alternates: 0,
    max_exclude_polygons_length: 0,
  };
}

export function lookupConfig(tileFolder: string, bounds: Bounds, inLevels = false): object {
  return {
    logging: { type: "" },
    mjolnir: {
      tile_dir: tileFolder,
      max_cache_size: TILE_CACHE_MB[inLevels ? "inLevels" : "onOneLevel"] * 2 ** 20,
      use_lru_mem_cache: true,
      // A search in levels takes turns among all its places. With too few of their tiles at hand, it is 15 times as slow.
      lru_mem_cache_hard_control: !inLevels,
    },
    loki: {
      actions: ["locate", "route", "sources_to_targets"],
      // With it, one point on an island would fail a whole matrix.
      use_connectivity: false,
      service_defaults: {
        radius: 0,
        minimum_reachability: 0,
        search_cutoff: 50,
        node_snap_tolerance: 0,
        street_side_tolerance: 5,
        street_side_max_distance: 1000,
        // Tells the two directions of a road apart, and no more.
        heading_tolerance: 89,
        mvt_min_zoom_road_class: [7, 7, 8, 11, 11, 12, 13, 14],
        mvt_cache_min_zoom: 11,
      },
    },
    thor: {
      source_to_target_algorithm: inLevels ? "costmatrix" : "timedistancematrix",
      costmatrix: IN_LEVELS,
      max_reserved_labels_count_astar: RESERVED_LABELS,
      max_reserved_labels_count_bidir_astar: RESERVED_LABELS,
      max_reserved_labels_count_dijkstras: RESERVED_LABELS,
      max_reserved_labels_count_bidir_dijkstras: 0,
    },
    meili: MAP_MATCHING,
    service_limits: serviceLimits(bounds),
  };
}
