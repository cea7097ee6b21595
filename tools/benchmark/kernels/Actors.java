import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Passes messages among objects in one thread: queues, type tests and a class hierarchy. */
public class Actors extends Kernel {
    sealed interface Message {}

    record Job(int work, Actor client) implements Message {}

    record Done(long result) implements Message {}

    abstract class Actor {
        final Deque<Message> inbox = new ArrayDeque<>();

        abstract void receive(Message message);

        void send(Message message) {
            inbox.add(message);
            ready.add(this);
        }
    }

    class Worker extends Actor {
        void receive(Message message) {
            Job job = (Job) message;
            job.client().send(new Done((long) job.work() * job.work()));
        }
    }

    class Router extends Actor {
        final List<Actor> routes = new ArrayList<>();
        int next;

        void receive(Message message) { routes.get(next++ % routes.size()).send(message); }
    }

    class Client extends Actor {
        Actor server;
        int jobsLeft = 12000;

        void receive(Message message) {
            if (message instanceof Done done) total += done.result();
            if (jobsLeft-- > 0) server.send(new Job(random(1000), this));
        }
    }

    final Deque<Actor> ready = new ArrayDeque<>();
    long total;

    Actor build(int depth) {
        if (depth == 0) return new Worker();
        Router router = new Router();
        for (int i = 0; i < 3; i++) router.routes.add(build(depth - 1));
        return router;
    }

    long run() {
        total = 0;
        Actor server = build(3);
        for (int i = 0; i < 32; i++) {
            Client client = new Client();
            client.server = server;
            client.send(new Done(0));
        }
        for (Actor actor; (actor = ready.poll()) != null; ) actor.receive(actor.inbox.remove());
        return total;
    }

    public static void main(String[] arguments) {
        new Actors().measure(arguments);
    }
}
