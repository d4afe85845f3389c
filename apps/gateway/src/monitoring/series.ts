import { Counter, Gauge, Histogram, Registry } from 'prom-client';

/** Makes the gateway's series, under one prefix and in one registry. */
export class Series {
  readonly registry = new Registry();

  counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter(this.describe(name, help, labelNames));
  }

  gauge(name: string, help: string, ...labelNames: string[]): Gauge {
    return new Gauge(this.describe(name, help, labelNames));
  }

  histogram(name: string, help: string, buckets: number[], ...labelNames: string[]): Histogram {
    return new Histogram({ ...this.describe(name, help, labelNames), buckets });
  }

  private describe(name: string, help: string, labelNames: string[]) {
    return { name: `saywire_gateway_${name}`, help, labelNames, registers: [this.registry] };
  }
}
