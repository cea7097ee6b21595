import java.util.ArrayList;
import java.util.List;

/** Traces rays: short-lived vectors, and calls with few targets. */
public class Rays extends Kernel {
    record Vector(double x, double y, double z) {
        Vector plus(Vector other) { return new Vector(x + other.x, y + other.y, z + other.z); }
        Vector minus(Vector other) { return new Vector(x - other.x, y - other.y, z - other.z); }
        Vector times(double factor) { return new Vector(x * factor, y * factor, z * factor); }
        double dot(Vector other) { return x * other.x + y * other.y + z * other.z; }
        Vector unit() { return times(1 / Math.sqrt(dot(this))); }
    }

    interface Shape {
        /** Not positive if the ray misses. */
        double distance(Vector origin, Vector direction);
        Vector normal(Vector point);
    }

    record Sphere(Vector centre, double radius) implements Shape {
        public double distance(Vector origin, Vector direction) {
            Vector toCentre = centre.minus(origin);
            double along = toCentre.dot(direction);
            double square = along * along - toCentre.dot(toCentre) + radius * radius;
            return square < 0 ? 0 : along - Math.sqrt(square);
        }

        public Vector normal(Vector point) { return point.minus(centre).unit(); }
    }

    record Floor(double height) implements Shape {
        public double distance(Vector origin, Vector direction) {
            return direction.y() < 0 ? (height - origin.y()) / direction.y() : 0;
        }

        public Vector normal(Vector point) { return new Vector(0, 1, 0); }
    }

    static double trace(List<Shape> scene, Vector origin, Vector direction, int bounces) {
        Shape nearest = null;
        double least = Double.MAX_VALUE;
        for (Shape shape : scene) {
            double distance = shape.distance(origin, direction);
            if (distance > 1e-6 && distance < least) {
                least = distance;
                nearest = shape;
            }
        }
        if (nearest == null || bounces == 0) return 0.5 + direction.y() / 2;
        Vector point = origin.plus(direction.times(least)), normal = nearest.normal(point);
        return 0.8 * trace(scene, point, direction.minus(normal.times(2 * direction.dot(normal))), bounces - 1);
    }

    long run() {
        List<Shape> scene = new ArrayList<>(List.of(new Floor(-3)));
        for (int i = 0; i < 12; i++) {
            scene.add(new Sphere(new Vector(random(12) - 6, random(5) - 2, 8 + random(8)), 1 + random(2)));
        }
        long sum = 0;
        for (int y = -200; y < 200; y++) {
            for (int x = -200; x < 200; x++) {
                sum += (long) (255 * trace(scene, new Vector(0, 0, 0), new Vector(x, y, 300).unit(), 4));
            }
        }
        return sum;
    }

    public static void main(String[] arguments) {
        new Rays().measure(arguments);
    }
}
