#include "host/gdb_server.h"

#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/number.h"
#include "commands/interpreter.h"
#include "debug/gdb_stub.h"
#include "host/pace.h"

enum {
    BURST = 500,                  /* packets that are answered before the display has its turn */
    SETTLING = 100 * MILLISECOND, /* for a client to read one packet before the next comes */
};

struct gdb_server {
    struct session *session;
    struct gdb_stub stub;
    int listener, client;
    int64_t sent_at; /* the last packet */
    char *path;      /* of a Unix socket, once it has been made */
};

static bool monitor(void *context, const char *command, struct bytes *output)
{
    const struct gdb_server *g = context;

    return interpreter_remote(g->session, command, output);
}

static void send_waiting(struct gdb_server *g)
{
    struct bytes *out = &g->stub.link.out;

    if (strchr(bytes_text(out), '$'))
        g->sent_at = pace_now();
    while (g->client >= 0 && out->size > 0) {
        ssize_t count = send(g->client, out->data, out->size, MSG_NOSIGNAL);

        if (count < 0 && (errno == EAGAIN || errno == EINTR))
            return;
        g->stub.link.closed |= count < 0;
        bytes_drop(out, count < 0 ? out->size : (size_t)count);
    }
}

/* The machine has stopped, so only the display waits. */
static void settle(void *context)
{
    struct gdb_server *g = context;

    send_waiting(g);
    poll(NULL, 0, (int)(MAX(g->sent_at + SETTLING - pace_now(), 0) / MILLISECOND));
}

static bool bind_port(struct gdb_server *g, const char *place, uint32_t port)
{
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)port),
                                  .sin_addr = {htonl(INADDR_LOOPBACK)}};

    if (port == 0 || port > UINT16_MAX)
        return diag_fail(&g->session->diag, "%s: a port is from 1 to 65535", place);
    g->listener = socket(AF_INET, SOCK_STREAM, 0);
    setsockopt(g->listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    return bind(g->listener, (const struct sockaddr *)&address, sizeof address) == 0 ||
           diag_fail(&g->session->diag, "port %s: %s", place, strerror(errno));
}

/* One that was left by a run that was killed. */
static bool is_stale(const struct sockaddr_un *address)
{
    struct stat status;
    int probe = socket(AF_UNIX, SOCK_STREAM, 0);
    bool stale = lstat(address->sun_path, &status) == 0 && S_ISSOCK(status.st_mode) &&
                 fcntl(probe, F_SETFL, O_NONBLOCK) == 0 &&
                 connect(probe, (const struct sockaddr *)address, sizeof *address) != 0 &&
                 errno == ECONNREFUSED;

    close(probe);
    return stale;
}

static bool bind_path(struct gdb_server *g, const char *path)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    struct diag *diag = &g->session->diag;

    if (!*path || strlen(path) >= sizeof address.sun_path)
        return diag_fail(diag, "%s: a socket's name has 1 to %zu bytes", path,
                         sizeof address.sun_path - 1);
    memcpy(address.sun_path, path, strlen(path));
    if (is_stale(&address))
        unlink(path);
    g->listener = socket(AF_UNIX, SOCK_STREAM, 0);

    mode_t mask = umask(0177);
    bool bound = bind(g->listener, (const struct sockaddr *)&address, sizeof address) == 0;
    umask(mask);
    g->path = bound ? copy_string(path) : NULL;
    return bound || diag_fail(diag, "%s: %s", path,
                              errno == EADDRINUSE ? "a file or a live socket has that name"
                                                  : strerror(errno));
}

struct gdb_server *gdb_server_open(struct session *s, const char *place)
{
    struct gdb_server *g = allocate(sizeof *g);
    uint32_t port;

    *g = (struct gdb_server){
        .session = s,
        .stub = {.runner = &s->runner, .monitor = monitor, .settle = settle, .context = g},
        .listener = -1,
        .client = -1};
    if ((parse_decimal(place, &port) ? bind_port(g, place, port) : bind_path(g, place)) &&
        ((listen(g->listener, 4) == 0 && fcntl(g->listener, F_SETFL, O_NONBLOCK) == 0) ||
         diag_errno(&s->diag, place)))
        return g;
    gdb_server_close(g);
    return NULL;
}

static void drop_client(struct gdb_server *g)
{
    send_waiting(g);
    close(g->client);
    g->client = -1;
    gdb_stub_drop(&g->stub);
}

void gdb_server_rescue(const struct gdb_server *g)
{
    if (g->path)
        unlink(g->path);
}

void gdb_server_close(struct gdb_server *g)
{
    if (g->stub.awaits_stop)
        gdb_send(&g->stub.link, "W00"); /* the program has exited */
    if (g->client >= 0)
        drop_client(g);
    if (g->listener >= 0)
        close(g->listener);
    gdb_server_rescue(g);
    free(g->path);
    free(g);
}

void gdb_server_prepare(struct gdb_server *g, struct pollfd fds[GDB_DESCRIPTORS])
{
    const struct gdb_link *link = &g->stub.link;

    send_waiting(g);
    if (link->closed && g->session->busy)
        gdb_stub_listen(&g->stub);
    fds[0] = (struct pollfd){.fd = link->closed ? -1 : g->client,
                             .events = (short)((link->in.size < GDB_BACKLOG ? POLLIN : 0) |
                                               (link->out.size > 0 ? POLLOUT : 0))};
    fds[1] = (struct pollfd){.fd = link->closed ? -1 : g->listener, .events = POLLIN};
}

static void admit(struct gdb_server *g)
{
    int client = accept(g->listener, NULL, NULL);

    if (client >= 0 && (g->client >= 0 || fcntl(client, F_SETFL, O_NONBLOCK) != 0)) {
        close(client);
    } else if (client >= 0) {
        setsockopt(client, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
        g->client = client;
    }
}

static void receive_bytes(struct gdb_server *g)
{
    uint8_t bytes[4096];
    ssize_t count = recv(g->client, bytes, sizeof bytes, 0);

    g->stub.link.closed |= count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR);
    bytes_append(&g->stub.link.in, bytes, (size_t)MAX(count, 0));
}

void gdb_server_receive(struct gdb_server *g, const struct pollfd fds[GDB_DESCRIPTORS])
{
    if (fds[0].revents & ~POLLOUT)
        receive_bytes(g);
    else if (fds[1].revents) /* only once the last client's goodbye has been heard */
        admit(g);
    if (g->session->busy)
        gdb_stub_listen(&g->stub);
}

static void ignore(void *context, const char *text)
{
    (void)context;
    (void)text;
}

/* To unwind the stack, GDB may ask for a hundred thousand bytes, a few at a time. */
static bool hears_more(struct gdb_server *g)
{
    struct pollfd fds[GDB_DESCRIPTORS];

    gdb_server_prepare(g, fds);
    if (!g->session->runner.paused || g->stub.leaving || g->stub.link.closed ||
        poll(fds, 1, 1) <= 0 || !(fds[0].revents & POLLIN))
        return false;
    receive_bytes(g);
    return true;
}

/* The client shows where a step ends, so the prompt does not. */
void gdb_server_serve(struct gdb_server *g)
{
    struct session *s = g->session;
    struct sink sink = s->sink;

    if (g->client < 0)
        return;
    s->busy = true;
    s->sink.reply = ignore;
    for (int turn = 0; turn == 0 || (turn < BURST && hears_more(g)); turn++) {
        gdb_stub_serve(&g->stub);
        send_waiting(g);
    }
    s->sink = sink;
    s->busy = false;
    if (g->stub.link.closed || g->stub.leaving)
        drop_client(g);
}
