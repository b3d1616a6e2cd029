#include "serve/routes.h"

#include <fmt/format.h>

#include <future>

#include "report/results.h"
#include "serve/admission.h"
#include "serve/choices.h"
#include "serve/connection.h"
#include "serve/jobs.h"
#include "serve/requests.h"
#include "serve/upload_space.h"
#include "system/bytes.h"
#include "upload_page.h"

namespace v3d {
namespace {

HttpError no_such_report() { return {404, "There is no such report. It may have expired or been deleted."}; }

HttpError busy() { return {429, "The server is busy with other files. Try again in a moment."}; }

using httplib::ContentReader;
using httplib::Request;
using httplib::Response;
using nlohmann::json;

constexpr const char* json_type = "application/json";
constexpr const char* html_type = "text/html; charset=utf-8";

/// Empty if the job has left no repaired file.
std::string download_name(const json& status) { return status.value("repair", json::object()).value("file", ""); }

/// Requires a name that can stand in a header.
void offer_as(Response& response, const std::string& name) {
  response.set_header("Content-Disposition", "attachment; filename=\"" + name + "\"");
}

std::string refuse(Response& response, const HttpError& error) {
  response.status = error.status;
  if (error.status == 429) response.set_header("Retry-After", "5");
  json body{{"error", error.what()}};
  if (!error.parameter.empty()) body["parameter"] = error.parameter;
  return text_of(body);
}

/// Runs `work`. Returns false if it has ended in an answer with an error.
bool answer_errors_of(Response& response, const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const HttpError& error) {
    response.set_content(refuse(response, error), json_type);
  } catch (const std::exception& error) {
    response.set_content(refuse(response, {500, error.what()}), json_type);
  }
  return false;
}

/// The body, or the parts of a form. `take` may stop it by returning false.
bool read_body(const Request& request, const ContentReader& reader, const auto& on_part,
               const httplib::ContentReceiver& take) {
  if (!request.has_header("Content-Length") && !request.has_header("Transfer-Encoding")) return true;
  return request.is_multipart_form_data() ? reader(on_part, take) : reader(take);
}

class Routes {
 public:
  Routes(const ServerConfig& config, Store& store, Queue& queue)
      : config_(config), store_(store), queue_(queue), upload_space_(queue.capacity() * config.max_upload_bytes()) {}

  using Start = void (Routes::*)(const std::shared_ptr<const Upload>&, const Request&, Response&);

  void post(const Request& request, Response& response, const ContentReader& reader, Start start) {
    answer_errors_of(response, [&] {
      check_size(request, config_);
      const auto upload = std::make_shared<Upload>();
      upload->is_to_be_repaired = request.path == "/api/repairs";
      Choices choices(query_of(request), upload->is_to_be_repaired);
      // This spares the client an upload that is likely to be in vain.
      if (queue_.taken() == queue_.capacity()) throw busy();
      if (const auto contract = receive(request, reader, choices.file_name(), *upload)) {
        if (start == &Routes::add_ids) throw HttpError(400, "Adding ids validates nothing, so it takes no contract.");
        choices.add_contract(*contract);
      }
      choices.check();
      upload->options = choices.options();
      // Only a whole upload gets a place, so that slow clients cannot fill the queue.
      upload->place = queue_.reserve();
      if (!upload->place) throw busy();
      (this->*start)(upload, request, response);
    });
  }

  void start_validation(const std::shared_ptr<const Upload>& upload, const Request& request, Response& response) {
    const std::string id = store_.create(upload->name, upload->is_to_be_repaired);
    const json status = described(id, request);
    response.set_content(text_of(status), json_type);
    queue_.add([this, id, upload] { run_validation(config_, store_, id, *upload); });
    response.status = 202;
    response.set_header("Location", status["links"].value("status", ""));
  }

  void add_ids(const std::shared_ptr<const Upload>& upload, const Request& /*request*/, Response& response) {
    const auto task =
        std::make_shared<std::packaged_task<std::string()>>([this, upload] { return run_add_ids(config_, *upload); });
    std::future<std::string> result = task->get_future();
    queue_.add([task] { (*task)(); });
    try {
      response.set_content(result.get(), "application/gml+xml");
    } catch (const std::runtime_error& error) {
      throw HttpError(422, error.what());
    }
    offer_as(response, "with-ids.gml");
  }

  json described(const std::string& id, const Request& request) {
    auto status = store_.status(id);
    if (!status) throw no_such_report();
    const std::string prefix = is_public(request, config_) ? config_.public_url.prefix : "";
    const std::string base = prefix + "/api/reports/" + id;
    (*status)["links"] = {{"page", prefix + "/reports/" + id},
                          {"status", base},
                          {"html", base + "/report.html"},
                          {"json", base + "/report.json"}};
    if (!download_name(*status).empty()) (*status)["links"]["repaired"] = base + "/" + Store::repaired_name;
    return *std::move(status);
  }

  void send_result(const std::string& id, const std::string& name, const Request& request, Response& response) {
    const json status = described(id, request);
    if (status["state"] != "done")
      throw HttpError(409, status.contains("message") ? status.value("message", "") : "The report is not ready yet.");
    const bool is_model = name == Store::repaired_name;
    if (is_model && !status.contains("repair"))
      throw HttpError(404, "This file was only validated. Send it to /api/repairs to have it repaired.");
    if (is_model && download_name(status).empty()) throw HttpError(409, status["repair"].value("message", ""));
    const auto bytes = std::make_shared<const Bytes>(Bytes::of_file(store_.file(id, name)));
    honour_range(request, response, bytes->size());
    // A model is the user's own text, which no browser may take for a page.
    if (is_model) offer_as(response, download_name(status));
    response.set_content_provider(bytes->size(),
                                  is_model                  ? "application/octet-stream"
                                  : name.ends_with(".html") ? html_type
                                                            : json_type,
                                  [bytes](size_t offset, size_t size, httplib::DataSink& sink) {
                                    const std::string_view piece =
                                        bytes->view().substr(std::min(offset, bytes->size()), size);
                                    return !piece.empty() && sink.write(piece.data(), piece.size());
                                  });
  }

  void remove(const std::string& id) {
    if (!store_.status(id)) throw no_such_report();
    store_.remove(id);
  }

  json health() {
    return {{"status", "ok"},
            {"version", version()},
            {"jobs", queue_.taken()},
            {"capacity", queue_.capacity()},
            {"max_upload_bytes", config_.max_upload_bytes()},
            {"keep_hours", config_.keep_hours},
            {"job_seconds", config_.job_seconds}};
  }

 private:
  /// Returns the contract, if the upload is a form that has one.
  std::optional<std::string> receive(const Request& request, const ContentReader& reader, std::string name,
                                     Upload& upload) {
    upload.file = store_.nameless_file();
    uint64_t size = 0;
    std::string contract;
    int files = 0;
    int contracts = 0;
    bool is_in_contract = false;
    UploadSpace::Reservation space(upload_space_);
    bool has_room = true;
    const auto on_part = [&](const auto& part) {
      is_in_contract = part.name == "contract";
      if (name.empty() && !is_in_contract) name = part.filename;
      return ++(is_in_contract ? contracts : files) == 1;
    };
    const bool whole = read_body(request, reader, on_part, [&](const char* data, size_t count) {
      if (is_in_contract) return contract.append(data, count).size() <= most_contract_bytes;
      if ((size += count) > config_.max_upload_bytes()) return false;
      has_room = space.grow(count);
      if (has_room) upload.file.write_all({data, count});
      return has_room;
    });
    if (size > config_.max_upload_bytes()) throw too_large(config_);
    if (!has_room) throw busy();
    if (contract.size() > most_contract_bytes)
      throw HttpError(
          413, fmt::format("The contract is larger than the {} KB that this server takes.", most_contract_bytes >> 10));
    if (files > 1 || contracts > 1)
      throw HttpError(400, "A form may have one file, and one part named contract. Parameters go in the query.");
    if (!whole) throw HttpError(400, "The upload did not arrive whole.");
    if (contracts > files) throw HttpError(400, "The form has a contract, but no file to judge.");
    upload.name = upload_name(name);
    return contracts > 0 ? std::optional(contract) : std::nullopt;
  }

  const ServerConfig& config_;
  Store& store_;
  Queue& queue_;
  UploadSpace upload_space_;
};

/// The page finds the API by a relative path, so it works under any prefix that a proxy adds.
void send_page(const Request& request, Response& response) {
  std::string root = "./";
  const std::string path = request.target.substr(0, request.target.find('?'));
  for (auto depth = std::ranges::count(path, '/'); depth > 1; --depth) root += "../";
  constexpr std::string_view slot = "@ROOT@";
  std::string page(embedded::upload_page());
  response.set_content(page.replace(page.find(slot), slot.size(), root), html_type);
}

/// Someone who follows a link that leads nowhere gets the page, which says so. A program gets an error.
httplib::Server::HandlerResponse lead_on(const Request& request, Response& response) {
  const bool is_visit = request.method == "GET" && (!request.path.starts_with("/api/") ||
                                                    request.get_header_value("Accept").starts_with("text/html"));
  const bool is_of_report = response.status == 404 || response.status == 409;
  if (!is_of_report || (!is_visit && !response.body.empty())) return httplib::Server::HandlerResponse::Unhandled;
  if (is_visit) {
    send_page(request, response);
  } else {
    response.set_content(
        refuse(response, {404, "There is nothing at this address. The API starts with a POST to api/reports."}),
        json_type);
  }
  return httplib::Server::HandlerResponse::Handled;
}

/// What the library refuses by itself would have no words.
httplib::Server::HandlerResponse explain_error(const Request& request, Response& response) {
  ignore_range(request);
  if (!response.body.empty() || (response.status != 400 && response.status != 414)) return lead_on(request, response);
  const std::string cause =
      response.status == 414
          ? fmt::format("The address is longer than the {} KB that this server takes. Send long lists in a contract.",
                        CPPHTTPLIB_REQUEST_URI_MAX_LENGTH >> 10)
          : fmt::format("The request is not whole HTTP, or its headers are larger than {} KB.",
                        HttpConnection::most_head_bytes >> 10);
  response.set_content(refuse(response, {response.status, cause}), json_type);
  return httplib::Server::HandlerResponse::Handled;
}

/// Whether it is that of a report or a repaired file, which alone can be fetched in parts.
bool names_a_result(const std::string& path) {
  return path.starts_with("/api/reports/") && std::ranges::count(path, '/') == 4;
}

void add_guards(httplib::Server& server, const ServerConfig& config, bool on_loopback) {
  server.set_default_headers({{"X-Content-Type-Options", "nosniff"},
                              {"Referrer-Policy", "same-origin"},
                              {"Cache-Control", "no-store"},
                              {"Content-Security-Policy", "frame-ancestors 'self'"},
                              {"Cross-Origin-Resource-Policy", "same-origin"}});
  // The routes have limits of their own, and newer versions of the library would add one of 100 MB.
  server.set_payload_max_length(SIZE_MAX);
  server.set_expect_100_continue_handler([&config](const Request& request, Response& response) {
    mend_form_type(request);
    ignore_range(request);
    return answer_errors_of(response, [&] { check_size(request, config); }) ? 100 : response.status;
  });
  server.set_pre_routing_handler([&config, on_loopback](const Request& request, Response& response) {
    mend_form_type(request);
    if (!names_a_result(request.path)) ignore_range(request);
    const bool admitted = answer_errors_of(response, [&] {
      check_origin(request, config, on_loopback);
      // The library would read any other body into memory, however large.
      const bool is_upload =
          request.method == "POST" &&
          (request.path == "/api/reports" || request.path == "/api/repairs" || request.path == "/api/add_ids");
      const bool has_body = request.has_header("Transfer-Encoding") ||
                            request.get_header_value("Content-Length").find_first_not_of('0') != std::string::npos;
      const bool is_plain = request.method == "GET" || request.method == "HEAD" || request.method == "DELETE";
      if (!is_upload && (has_body || !is_plain))
        throw HttpError(405, "This route does not take that method or a body.");
    });
    return admitted ? httplib::Server::HandlerResponse::Unhandled : httplib::Server::HandlerResponse::Handled;
  });
}

}  // namespace

void add_routes(httplib::Server& server, const ServerConfig& config, Store& store, Queue& queue, bool on_loopback) {
  add_guards(server, config, on_loopback);
  const auto routes = std::make_shared<Routes>(config, store, queue);
  const std::string id = std::string("(") + Store::id_pattern + ")";
  const auto guarded = [](const httplib::Server::Handler& handler) {
    return httplib::Server::Handler([handler](const Request& request, Response& response) {
      answer_errors_of(response, [&] { handler(request, response); });
    });
  };
  server.Get("/|/reports/" + id, send_page);
  server.Get("/health", [routes](const Request&, Response& response) {
    response.set_content(text_of(routes->health()), json_type);
  });
  for (const auto& route :
       {std::pair{"/api/reports", &Routes::start_validation}, std::pair{"/api/repairs", &Routes::start_validation},
        std::pair{"/api/add_ids", &Routes::add_ids}}) {
    server.Post(route.first, [routes, route](const Request& request, Response& response, const ContentReader& reader) {
      routes->post(request, response, reader, route.second);
    });
  }
  server.Get("/api/reports/" + id, guarded([routes](const Request& request, Response& response) {
               response.set_content(text_of(routes->described(request.matches[1], request)), json_type);
             }));
  server.Get("/api/reports/" + id + R"(/(report\.html|report\.json|repaired))",
             guarded([routes](const Request& request, Response& response) {
               routes->send_result(request.matches[1], request.matches[2], request, response);
             }));
  server.Delete("/api/reports/" + id, guarded([routes](const Request& request, Response& response) {
                  routes->remove(request.matches[1]);
                  response.status = 204;
                }));
  server.set_error_handler(httplib::Server::HandlerWithResponse(explain_error));
}

}  // namespace v3d
