// A closed world has no unknown code, but its known code may still break private.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: %java -cp %t Injector | FileCheck %s
// RUN: jvm-opt %t --no-output --world=closed --pass-pipeline=defensive-pta,devirt --report=%t.json
// RUN: %markers %s %t.json
// CHECK: injected

class Service { String name() { return "default"; } }
class Injected extends Service { String name() { return "injected"; } }

class Client {
    private Service service = new Service();
    String use() {
        return service.name(); // STAYS-VIRTUAL name
    }
}

class Injector {
    public static void main(String[] arguments) throws Exception {
        Client client = new Client();
        var field = Client.class.getDeclaredField("service");
        field.setAccessible(true);
        field.set(client, new Injected());
        System.out.println(client.use());
    }
}
